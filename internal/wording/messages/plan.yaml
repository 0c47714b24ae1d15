# The timetable page, the graph and the advice: [Hungarian, English].
tab.graph: ["Grafikon", "Graph"]
tab.timetable: ["Menetrend", "Timetable"]
step.train-booked: ["{train} felvétele: {from} – {to}", "Declare {train}, {from} to {to}"]
step.renumber-booked: ["{other} tovább mint {train}: {from} – {to}", "{other} goes on as {train} to {to}"]

graph.plan: ["terv", "plan"]
graph.actual: ["tény", "actual"]
graph.forecast: ["várható", "forecast"]
graph.held: ["foglalt", "held"]
graph.closed: ["vágányzár", "possession"]
graph.meet: ["keresztezés", "meet"]
graph.keys: ["Grafikon. Nyilak: léptetés; + és −: nagyítás; Home: most.", "Graph. Arrows pan, + and − zoom, Home returns to now."]
graph.earlier: ["Korábban", "Earlier"]
graph.later: ["Később", "Later"]
graph.in: ["Nagyítás", "Zoom in"]
graph.out: ["Kicsinyítés", "Zoom out"]
graph.now: ["Most", "Now"]

advice.title:
  - "{train} és {other} keresztezése várakozással jár: {place}"
  - "The meet of {train} and {other} at {place} no longer works"
advice.delays: ["Késés a végállomáson, perc", "Minutes late at the end"]
advice.total: ["összes", "all"]
advice.keep: ["Marad így", "Keep it"]
advice.swap: ["{train} jár be elsőnek", "Let {train} enter first"]
advice.move: ["Áthelyezés: {place}, {train} az első", "Move to {place}, {train} first"]
advice.move-staffed: ["Áthelyezés: {place}", "Move to {place}"]
advice.call-off: ["Elmarad", "Call it off"]
advice.stuck: ["elakad", "stuck"]

plan.file: ["GTFS, CSV vagy XLSX", "GTFS, CSV or XLSX"]
plan.read: ["Beolvasás", "Read"]
plan.practice: ["Gyakorló menetrend", "Practice timetable"]
plan.preview: ["Még semmi sincs eltárolva", "Nothing is stored yet"]
plan.load: ["Életbe léptetés", "Put it in force"]
plan.departs: ["Indul", "Leaves"]
plan.arrives: ["Érkezik", "Arrives"]
plan.meets: ["Keresztezés", "Meets"]
plan.first: ["{place}: {other} előtt jár be.", "Enters {place} before {other}."]
plan.second: ["{place}: {other} után jár be.", "Enters {place} after {other}."]
plan.not-loaded: ["Nincs betöltött menetrend.", "No timetable is loaded."]
plan.none:
  - "Nincs betöltött menetrend. Válasszon fájlt: a beolvasás után látja, mi lenne belőle."
  - "No timetable is loaded. Choose a file: reading it shows what it would give."
plan.no-trains: ["Ezen a napon nincs vonat a menetrendben.", "The timetable has no train on this day."]
plan.no-file: ["Válasszon fájlt.", "Choose a file."]
plan.no-practice: ["Ehhez a vonalhoz nincs gyakorló menetrend.", "This line has no practice timetable."]
plan.too-large: ["A fájl nagyobb, mint {limit} MiB.", "The file is larger than {limit} MiB."]
plan.read-again:
  - "Közben másik fájlt olvastak be, vagy a kiszolgáló újraindult. Olvassa be újra."
  - "Another file has been read since, or the server has restarted. Read yours again."
plan.not-stored:
  - "A menetrendet nem sikerült eltárolni; a korábbi marad érvényben."
  - "The timetable could not be stored; the earlier one stays in force."
