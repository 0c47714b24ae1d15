# The desk's screen.

desk.desks: ["Vonalak és szolgálati helyek", "Lines and desks"]
desk.practice: ["GYAKORLÁS", "PRACTICE"]
desk.live: ["élő", "live"]
desk.not-live: ["nincs kapcsolat", "not connected"]
desk.stale:
  - "Nincs kapcsolat a kiszolgálóval. A képernyő elavult és le van zárva: ne adjon róla engedélyt."
  - "The server cannot be reached. This screen is out of date and locked: give no permission from it."
desk.unknown-fate:
  - "Nem jött válasz. Ne mondjon semmit: ha helyreállt a kapcsolat, nézze meg a naplóban, rögzült-e."
  - "There was no answer. Say nothing: once the screen is live, see in the register whether it was recorded."
desk.not-stored:
  - "A parancs rögzítése nem igazolt. Ne mondjon semmit: ha a képernyő újra él, nézze meg a naplóban, rögzült-e."
  - "The command is not known to be recorded. Say nothing: once the screen is live, see in the register whether it was."
desk.locked:
  - "A képernyő le van zárva: ne adjon róla engedélyt. Dolgozzon papíron, és szóljon az üzemeltetőnek."
  - "This screen is locked: give no permission from it. Work on paper, and tell whoever runs the server."
desk.is-locked: ["lezárva", "locked"]
fault.full: ["A napló lemeze megtelt.", "The journal's disk is full."]
fault.lost: ["A napló nem érhető el, vagy nem írható.", "The journal cannot be reached or written."]
fault.newer: ["A naplót egy újabb Mehet vette át; ezt a kiszolgálót is frissíteni kell.", "A newer Mehet has taken over the journal; this server must be upgraded too."]
fault.diverged:
  - "A naplóból már megválaszolt bejegyzések vesztek el. Nyomtassa ki a helyzetképet: a kiszolgáló újraindítása után ezeket pótolni kell."
  - "The journal has lost entries that were answered. Print the situation: once the server is restarted, they must be entered again."
desk.bad-request: ["A kérés nem olvasható, vagy nagyobb 16 KiB-nál.", "The request cannot be read, or is larger than 16 KiB."]
desk.not-found: ["Nincs ilyen oldal. Válasszon szolgálati helyet:", "There is no such page. Choose a desk:"]
desk.gone: ["Ez már nincs a vonalon.", "That is no longer on the line."]
desk.sound-off: ["Néma: kattintson a hanghoz", "Silent: click for sound"]
desk.commands: ["Parancsok", "Commands"]
desk.other-language: ["en", "hu"]
desk.other-language-name: ["English", "Magyar"]
desk.theme: ["Világos vagy sötét", "Light or dark"]
desk.emergency: ["VÉSZHELYZET", "EMERGENCY"]
desk.diagram: ["A vonal", "The line"]
desk.next: ["Következő", "Next"]
desk.next-hint: ["a legsürgősebb felül · kattintás vagy számbillentyű", "most urgent first · click, or press its digit"]
desk.say: ["Közlemények", "Say"]
desk.nothing-said:
  - "Itt jelenik meg, mit kell mondani, amint az engedély rögzült."
  - "The words to say appear here once a permission has been recorded."
desk.register: ["Fejrovatos előjegyzési napló", "Register"]
desk.register-hint: ["ma · téves bejegyzés áthúzásához kattintson rá", "today · click a mistaken entry to strike it out"]
desk.command: ["Parancs", "Command"]
desk.command-hint: ["parancs; a Tab kiegészíti", "command; Tab completes"]
desk.completions: ["Kiegészítések", "Completions"]
desk.alarm: ["RIASZTÁS", "ALARM"]
desk.acknowledge: ["Nyugtázom (A)", "Acknowledge (A)"]
desk.held: ["A vonal {time} óta áll. Hívja:", "Line held since {time}. Ring:"]
desk.no-phone: ["nincs száma", "no number"]
desk.nobody-in-danger: ["Egy vonat sincs úton, és egynek sincs menetengedélye.", "No train is under way or holds an authority."]
desk.poor-visibility: ["korlátozott távolbalátás", "poor visibility"]
desk.close: ["Bezárás", "Close"]
desk.cancel: ["Mégse", "Cancel"]
desk.more: ["További adatok", "More"]
desk.really: ["Biztosan?", "Are you sure?"]
desk.go-ahead: ["Igen, rögzítem", "Yes, record it"]
desk.train: ["{train} · {from} → {to}"]
desk.consist: ["{text}[ · {length} m][ · {phone}][ · {person}]"]
desk.meet: ["Keresztezés: {place}; elsőként {train}, másodikként {other}", "Meet at {place}: {train} first, {other} second"]
desk.holds: ["Nála van: {item}", "Holds: {item}"]
desk.owed: ["Kézbesítendő: {text}", "Owed: {text}"]
desk.track: ["{track}: {text}[, {length} m]"]
desk.entry: ["{number}. bejegyzés", "Entry {number}"]
desk.recorded: ["{time}; rögzítve {until}, {party}[, {person}]", "{time}; recorded {until}, {party}[, {person}]"]
desk.remarks: ["Tanú, egyéb megjegyzés"]
desk.books: ["Naplók", "Books"]
desk.print: ["Nyomtatás", "Print"]
desk.print-situation: ["Helyzetlap nyomtatása", "Print the situation sheet"]
desk.last-heard: ["Utolsó kapcsolat:", "Last live:"]

late.start: ["Utólag", "Late entry"]
late.title: ["UTÓLAGOS RÖGZÍTÉS", "LATE ENTRY"]
late.time: ["Időpont", "Time"]
late.time-hint: ["ó:pp", "h:mm"]
late.help:
  - "Minden parancs ezzel az időponttal rögzül. Haladjon a papír sorrendjében, és ne mondjon semmit."
  - "Each command is recorded as of this time. Follow the paper's order, and say nothing."
late.end: ["Vissza a jelenbe", "Back to the present"]
late.no-time:
  - "Utólagos rögzítés: előbb adja meg fent, melyik napon és mikor történt."
  - "Late entry: first give the day and time at which it happened, above."
late.unsaid: ["Utólag rögzítve – NE MONDJA KI", "Entered late – DO NOT SAY"]

archive.desk: ["Vissza az asztalhoz", "Back to the desk"]
archive.date: ["Nap", "Day"]
archive.day-before: ["Előző nap", "Previous day"]
archive.day-after: ["Következő nap", "Next day"]
archive.today: ["Ma", "Today"]
archive.train: ["Vonatszám", "Train"]
archive.show: ["Mutasd", "Show"]
archive.all-trains: ["minden vonat", "all trains"]
archive.download: ["Letöltés:", "Download:"]
archive.choose-train: ["Ezen a napon ezeknek a vonatoknak van adatlapja:", "These trains have a sheet on this day:"]
archive.no-trains: ["Ezen a napon egy vonatnak sincs adatlapja.", "No train has a sheet on this day."]
archive.no-train: ["Ezen a napon nincs ilyen vonat: {word}.", "There is no train {word} on this day."]
archive.needs-train: ["A vonatadatlap letöltéséhez válasszon vonatot.", "Choose a train to download its sheet."]
archive.no-book: ["Nincs ilyen napló: {word}. Válasszon a fentiek közül.", "There is no book called {word}. Choose one above."]
archive.no-desk: ["Ezen a napon ez a szolgálati hely még nem szerepelt a vonalfájlban.", "On this day the line file did not have this desk."]
archive.before-journal: ["Eddig a napig nincs bejegyzés.", "Nothing had been recorded by this day."]
archive.bad-date: ["Ez nem dátum: {word}. Így írja: 2026-03-18.", "{word} is not a date. Write it as 2026-03-18."]
archive.bad-format: ["Nincs ilyen formátum: {word}. Lehet pdf, xlsx vagy csv.", "There is no format {word}. Choose pdf, xlsx or csv."]
archive.unreadable: ["A napló nem olvasható.", "The journal cannot be read."]
archive.unwritable: ["A fájl nem készült el.", "The file could not be made."]

tab.register: ["Fejrovatos napló", "Register"]
tab.receipts: ["Adatlapok átadása", "Train sheet receipts"]
tab.checkins: ["Bejelentkezések", "Check-ins"]
tab.phone-log: ["Távbeszélő napló", "Phone log"]
tab.history: ["Visszajátszás", "History"]

history.keys: ["Léptetés a nyilakkal", "Arrow keys step"]
history.earlier: ["Korábbi", "Earlier"]
history.play: ["Lejátszás", "Play"]
history.later: ["Későbbi", "Later"]
history.entries: ["A nap bejegyzései", "The day's entries"]
history.entries-hint: ["a rögzítés sorrendjében · * utólag rögzítve", "in the order recorded · * entered late"]
history.after: ["az ábra az utána fennálló helyzetet mutatja", "the diagram shows the line just after it"]
history.time: ["Időpont", "Time"]
history.entered-late: ["Utólag rögzítve", "Entered late"]
history.person: ["Rögzítette", "Given by"]
history.words: ["Közlemény", "Words"]
history.held: ["A vonal {time} óta áll.", "The line has been held since {time}."]
history.trains: ["Vonatok", "Trains"]
history.chain: ["Lánc", "Chain"]
history.no-entry: ["Nincs ilyen bejegyzés: {word}.", "There is no entry {word}."]

would.ok: ["Rendben lesz:", "Would be in order:"]
would.refused: ["Elutasítaná:", "Would be refused:"]
would.alarm: ["Riasztást okoz:", "Would sound the alarm:"]
would.error: ["Nem érthető:", "Not understood:"]
was.ok: ["Rögzítve:", "Recorded:"]
was.refused: ["Elutasítva:", "Refused:"]
was.alarm: ["Rögzítve, riasztással:", "Recorded, with an alarm:"]
was.error: ["Nem érthető:", "Not understood:"]
party.crew: ["vonatszemélyzet", "crew"]
party.worker: ["munkavezető", "worker"]

legend.authority: ["menetengedély", "authority"]
legend.permission: ["engedély", "permission"]
legend.doubt: ["engedély nélkül foglalt", "held without authority"]
legend.closed: ["vágányzár", "possession"]
badge.shunting: ["TOLATÁS[ {until}-ig]", "SHUNTING[ until {until}]"]
badge.maintenance: ["FELOLDVA {until}-ig", "RELEASED until {until}"]
badge.possession: ["VÁGÁNYZÁR {until}-ig", "POSSESSION until {until}"]
badge.isolation: ["KIKAPCSOLVA {until}-ig", "ISOLATED until {until}"]
badge.works: ["MUNKA[ {speed} km/h]", "WORKS[ {speed} km/h]"]
badge.fault: ["HIBA: {object}", "FAULT: {object}"]
badge.vehicles: ["JÁRMŰ: {object}", "VEHICLES: {object}"]
badge.clamp: ["BETÉTTEL LEZÁRVA", "CLAMPED"]
badge.staffed: ["jelenlétes: {person}", "on site: {person}"]
badge.local: ["HELYI ÜZEM: {person}", "LOCAL MODE: {person}"]
badge.meet: ["keresztez: {train}, majd {other}", "meet: {train}, then {other}"]

train.standing: ["{train} áll: {stretch}[, {track} sz. vágány]", "{train} stands at {stretch}[, track {track}]"]
train.running: ["{train} úton: {stretch}[, utoljára: {place}]", "{train} is running {stretch}[, last at {place}]"]
train.stopped:
  - "{train} megállítva: {stretch}[, utoljára: {place}]"
  - "{train} has been stopped, {stretch}[, last at {place}]"
train.at-signal: ["{train} áll {place} bejárati jelzőjénél", "{train} stands at {place}'s entry signal"]
train.disabled: ["{train} szolgálatképtelen: {stretch}[, {km}]", "{train} is disabled, {stretch}[, at {km}]"]
leg.permission: ["engedély: {to}, {text}", "permission to {to}, {text}"]
leg.authority: ["menetengedély: {to}, {text}", "authority to {to}, {text}"]
leg.withdrawn: ["visszavonva, még nem ismételte meg: {to}", "withdrawn, not yet read back: {to}"]
leg.void: ["érvénytelen engedély: {to}", "void permission to {to}"]
leg.rescuing: ["segély {a:other} sz. vonatig", "rescue as far as {other}"]
leg.none: ["menetengedély nélkül, {to} felé", "no authority, facing {to}"]

# The steps of Next.
step.take-desk: ["A szolgálat átvétele[: {person}]", "Take the desk[: {person}]"]
step.accept: ["Átveszem: {text}", "Accept: {text}"]
step.adopt-line: ["A módosított vonalfájl életbe léptetése", "Put the changed line file in force"]
step.checkin: ["{train} bejelentkezése", "{train} checks in"]
step.confirm-keys: ["{train}: a kulcsok megvannak", "{train} has the keys"]
step.confirm-flagmen: ["{train}: a jelzőőrökről nyilatkoztak", "{train}'s flagmen are declared"]
step.confirm-secured: ["{train} jelenti: járművek, berendezés biztosítva", "{train} reports all secured"]
step.confirm-doors-closed: ["{train} jelenti: az ajtók zárva", "{train} reports its doors closed"]
step.confirm-stopped: ["{train} biztosan megállt", "{train} is seen to have stopped"]
step.hand: ["Kulcsok, eszközök átadása: {train}", "Hand {train} its keys and equipment"]
step.report: ["A vonalgondozó heti jelentése", "The week's track report"]
step.meet: ["Keresztezés: {to}; elsőként {other}, majd {train}", "Meet at {to}: {other} first, then {train}"]
step.meet-scheduled: ["ez menetrend szerinti", "it is the timetable's own"]
step.meet-swap:
  - "{train} járjon be előbb, {other} utána"
  - "Let {train} enter before {other}"
step.permit: ["Engedély: {train} {ra:to}", "Permit {train} to {to}"]
step.permit-several: ["több vonattal együtt", "together with others"]
step.permit-together: ["Egyidejű engedély: {text} {ra:to}", "Permit {text} together to {to}"]
step.permit-others: ["más vonatokkal", "other trains"]
step.permit-signal: ["Engedély: {train} {to} jelzőjéig", "Permit {train} to {to}'s signal"]
step.authorise: ["Menetengedély: {train} {ra:to}[, {track} sz. vágány]", "Authorise {train} to {to}[, track {track}]"]
step.authorise-signal: ["Menetengedély: {train} {to} jelzőjéig", "Authorise {train} to {to}'s signal"]
step.authorise-again:
  - "{train} megállítva; új menetengedély {ra:to}"
  - "{train} was told to stop; authorise it again to {to}"
step.authorise-signal-again:
  - "{train} megállítva; új menetengedély {to} jelzőjéig"
  - "{train} was told to stop; authorise it again to {to}'s signal"
step.admit: ["Behaladhat: {train} {ra:to}[, {track} sz. vágány]", "Admit {train} to {to}[, track {track}]"]
step.readback: ["{train} visszaismételte: {to}, behaladással", "{train} read back: {to}, into the station"]
step.readback-signal: ["{train} visszaismételte: {to}, a jelzőig", "{train} read back: {to}, to the signal"]
step.readback-withdrawal: ["{train} megismételte a visszavonást", "{train} read back the withdrawal"]
step.readback-rescue: ["{train} visszaismételte: {a:other} sz. vonatig", "{train} read back: as far as {other}"]
step.deliver: ["Írásbeli rendelkezés kézbesítése: {train}", "Deliver {train}'s written order"]
step.depart: ["{train} elindult: {from}", "{train} has left {from}"]
step.resume: ["újra halad", "it is moving again"]
step.pass: ["{train} áthaladt: {place}", "{train} passed {place}"]
step.stopped: ["{train} megállt {place} jelzőjénél", "{train} stands at {place}'s signal"]
step.arrive: ["{train} megérkezett: {place}[ · késik, hívja: {phone}]", "{train} arrived at {place}[ · overdue, ring {phone}]"]
step.withdraw: ["{train} érvénytelen engedélyének visszavonása", "Withdraw {train}'s void permission"]
step.renumber: ["{train} új számmal megy tovább: {place}", "{train} goes on from {place} under a new number"]
step.shunt: ["tolatás", "shunting"]
step.end-shunt: ["{train} befejezte a tolatást: {place}", "{train} has finished shunting at {place}"]
step.set-over: ["{train} átállása fővágányra", "Set {train} over to a main track"]
step.rescue-again: ["{train} segélymozdony továbbmehet {a:other} sz. vonathoz", "Let rescue engine {train} go on to {other}"]
step.rescue: ["Segélymozdony {a:train} sz. vonathoz", "Send a rescue engine to {train}"]
step.recover: ["{train} bevontatása", "Bring {train} off the open line"]
step.route:
  - "{train} vágányának rögzítése: {place}"
  - "Record {train}'s track at {place}"
step.recover-on:
  - "{train} a nyílt vonalról tovább {to} jelzőjéig"
  - "Bring {train} on to {to}'s signal"
step.recover-back:
  - "{train} vissza {to} jelzőjéig"
  - "Bring {train} back to {to}'s signal"
step.turn-back:
  - "{train} forduljon vissza új számmal: {place}"
  - "Turn {train} back at {place}, under a new number"
step.withdraw-unused:
  - "{train} fel nem használt engedélyének visszavonása"
  - "Withdraw what {train} has not used"
step.stop:
  - "{train} megállítása"
  - "Stop {train}"
step.hand-away:
  - "Kulcsok, eszközök eljuttatása {a:train} sz. vonathoz"
  - "Get its keys and equipment out to {train}"
step.ask: ["Engedélykérés: {train} {ra:to}", "Ask for {train} to {to}"]
step.deny: ["megtagadás", "deny"]
step.takeover: ["Átvétel átadó nélkül; most szolgálatban: {person}", "Take over without the holder, {person}"]
step.relieved:
  - "{person} veszi át a szolgálatot[, átadás nélkül: {text}]"
  - "{person} is taking over[ without a handover: {text}]"
step.other-name: ["más beszélt", "another name"]
step.propose-permit: ["Aláírásra: engedély, {train} {ra:to}", "For signature: permit {train} to {to}"]
step.propose-permit-signal: ["Aláírásra: engedély, {train} {to} jelzőjéig", "For signature: permit {train} to {to}'s signal"]
step.sign: ["Aláírom", "Sign"]
step.unsigned: ["Aláírásra vár: {party}", "Awaits the signature of {party}"]
step.signed: ["Aláírva, kiadható", "Signed; give it"]
step.decline: ["elvetés", "decline"]
step.sign-here: ["aláírás ezen a gépen", "sign on this screen"]
desk.question: ["{party} kérdezi: mehet-e {a:train} sz. vonat[ {time}-kor]?", "{party} asks: may {train} go[ at {time}]?"]
desk.waits-for: ["Erre vár: {party}[ ({person})]", "Waits for {party}[ ({person})]"]
desk.waits-to-be-asked: ["{party} kérésére vár", "Waits for {party} to ask"]
desk.heard: ["☎ {text}"]
desk.ask-signature: ["Aláírást kérek", "Ask for the signature"]
desk.proposal: ["{text} ({person})", "{text} ({person})"]
desk.sign-here:
  - "A másik forgalomirányító a saját belépési nevével és jelszavával ír alá. Ön belépve marad."
  - "The second dispatcher signs with their own login and password. You stay signed in."
desk.sign-refused:
  - "A belépési név vagy a jelszó hibás, vagy az illető nem dolgozhat azon a munkahelyen."
  - "The login or the password is wrong, or that person may not work that desk."
desk.login: ["Belépési név", "Login"]
desk.password: ["Jelszó", "Password"]
desk.watching: ["Csak megtekintés", "Viewing only"]
desk.nobody: ["Nincs szolgálattevő", "Nobody on duty"]
desk.on-screen: ["{party}: {person}, belépve", "{party}: {person}, signed in"]
desk.on-phone: ["{party}: telefonon[, {person}]", "{party}: by phone[, {person}]"]
desk.overview: ["Minden vonal áttekintése", "Overview of all lines"]
desk.account: ["Saját fiók", "My account"]
desk.people: ["Felhasználók", "People"]
desk.sign-out: ["Kilépés", "Sign out"]
desk.sign-in-again: ["Belépés újra", "Sign in again"]
desk.sign-slowed: ["Túl sok hibás próbálkozás. Várjon {count} másodpercet.", "Too many wrong attempts. Wait {count} seconds."]
