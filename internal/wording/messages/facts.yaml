# Input that is not understood, duties, and the names of things.

problem.empty: ["Nincs parancs.", "There is no command."]
problem.too-long: ["A parancs legfeljebb {word} karakter lehet.", "A command may have at most {word} characters."]
problem.not-text:
  - "A parancsban vezérlőkarakter vagy hibás kódolás van."
  - "The command has a control character, or is not UTF-8."
problem.open-quote: ["Hiányzik a záró idézőjel.", "A closing quote is missing."]
problem.unknown-verb: ["Ismeretlen parancs: „{word}”. Talán: {nearest}?", "Unknown verb \"{word}\". Did you mean {nearest}?"]
problem.unknown-key: ["Ismeretlen kulcs: „{word}”. Talán: {nearest}?", "Unknown key \"{word}\". Did you mean {nearest}?"]
problem.repeated-key: ["Kétszer szerepel: {word}=.", "{word}= is given twice."]
problem.missing-key: ["Hiányzik: {word}=. Alakja: {nearest}", "{word}= is missing. Usage: {nearest}"]
problem.missing-value: ["Hiányzik az érték: {word}=.", "{word}= has no value."]
problem.missing-subject: ["Hiányzik: {word}. Alakja: {nearest}", "The {word} is missing. Usage: {nearest}"]
problem.extra-word:
  - "Fölösleges szó: „{word}”. A szóközt tartalmazó értéket tegye idézőjelbe. Alakja: {nearest}"
  - "One word too many: \"{word}\". Quote a value that has spaces. Usage: {nearest}"
problem.repeated-word: ["Kétszer szerepel: {word}.", "{word} is named twice."]
problem.unknown-choice:
  - "Ez nem választható: „{word}”. Talán: {nearest}?"
  - "\"{word}\" is not a choice here. Did you mean {nearest}?"
problem.unknown-place: ["Ismeretlen hely: „{word}”. Talán: {nearest}?", "Unknown place \"{word}\". Did you mean {nearest}?"]
problem.unknown-stretch:
  - "Nincs ilyen szakasz: „{word}”. Talán: {nearest}?"
  - "There is no stretch \"{word}\". Did you mean {nearest}?"
problem.unknown-side: ["Nincs ilyen vágány: „{word}”. Talán: {nearest}?", "There is no track \"{word}\". Did you mean {nearest}?"]
problem.unknown-object:
  - "Ismeretlen berendezés: „{word}”. Talán: {nearest}?"
  - "Unknown object \"{word}\". Did you mean {nearest}?"
problem.unknown-item: ["Ismeretlen eszköz: „{word}”.[ Talán: {nearest}?]", "Unknown item \"{word}\".[ Did you mean {nearest}?]"]
problem.unknown-party:
  - "Ismeretlen szolgálati hely vagy szereplő: „{word}”. Talán: {nearest}?"
  - "Unknown desk or party \"{word}\". Did you mean {nearest}?"
problem.unknown-train: ["Ismeretlen vonat: {word}.[ Talán: {nearest}?]", "Unknown train {word}.[ Did you mean {nearest}?]"]
problem.unknown-track: ["Ismeretlen vágány: „{word}”.[ Talán: {nearest}?]", "Unknown track \"{word}\".[ Did you mean {nearest}?]"]
problem.unknown-entry:
  - "Nincs ilyen bejegyzés: „{word}”. Adja meg a sorszámát, vagy: utolsó."
  - "There is no entry \"{word}\". Give its number, or last."
problem.bad-train:
  - "Ez nem vonatszám: „{word}”. Legfeljebb 12 számjegy vagy betű lehet."
  - "\"{word}\" is not a train number: use up to 12 digits or letters."
problem.bad-time: ["Ez nem időpont: „{word}”. Így írja: 6:05.", "\"{word}\" is not a time. Write it like 6:05."]
problem.bad-number:
  - "Ez nem pozitív szám: „{word}”. Így írja: 18,5 vagy 6000, ezres tagolás nélkül."
  - "\"{word}\" is not a positive number. Write it like 18.5 or 6000, with no thousands separator."
problem.bad-phone:
  - "Ez nem telefonszám: „{word}”. Így írja: +36-30-000-0000."
  - "\"{word}\" is not a phone number. Write it like +36-30-000-0000."
problem.bad-km: ["Ez nem szelvény: „{word}”. Így írja: 320+00.", "\"{word}\" is not a position. Write it like 320+00."]
problem.future-time:
  - "{word} még nem volt. Ha fél napnál régebben történt, adja meg a napot is (nap=)."
  - "{word} is still to come. If it was over half a day ago, add date=."
problem.no-way:
  - "Nincs út irányváltás nélkül: {nearest} → {word}."
  - "There is no way from {nearest} to {word} without reversing."
problem.wrong-place:
  - "Ez a hely itt nem használható: {word}.[ Talán: {nearest}?]"
  - "{word} is not a place that this can name.[ Did you mean {nearest}?]"
problem.single-track: ["{word} egyvágányú: nincs helytelen vágánya.", "{word} is single track: it has no wrong track."]
problem.too-many-trains:
  - "Egy vonalon legfeljebb {word} vonat lehet. Mondja le a fölöslegeseket."
  - "A line may have at most {word} trains. Cancel those that will not run."
problem.ambiguous:
  - "Több ilyen is nyitva van: {word}. Adja meg, melyik: {nearest}"
  - "More than one is open: {word}. Say which: {nearest}"

duty.tell: ["Értesítendő {party}: {text}", "Tell {party}: {text}"]
duty.stop-train: ["Állítsa meg: {train}[ · {phone}]", "Stop {train}[ · {phone}]"]
duty.stop-shunting:
  - "Állíttassa le a tolatást: {place}[ ({person})]"
  - "Stop the shunting at {place}[ ({person})]"
duty.from-open-line:
  - "{train} a nyílt vonalról indul {to} felé"
  - "{train} is coming off the open line towards {to}"
duty.remove-clamp:
  - "{place}: a biztonsági betét levétele, kulcsának visszavétele ({person})[: {text}]"
  - "Have the clamp at {place} removed, and its key back from {person}[: {text}]"
duty.tell-of-rescue: ["{train} sz. segélymozdony indul {a:other} sz. vonathoz", "the rescue engine {train} is going to {other}"]
duty.readback: ["{train} visszaismétlése", "{train}'s read-back"]
duty.checkin: ["{train} bejelentkezése", "{train}'s check-in"]
duty.deliver: ["Írásbeli rendelkezés: {train}", "Written order for {train}"]
duty.late-permission: ["Engedélykérés: {train} {ra:to}", "Get permission for {train} to {to}"]
duty.withdraw-void: ["{train} érvénytelen engedélyének visszavonása", "Withdraw {train}'s void permission"]
duty.report-departure: ["{train} tényleges indulási idejét közölni kell", "{train}'s actual departure must be reported"]
duty.name-track: ["{train} vágánya: {place}", "Record {train}'s track at {place}"]
duty.prove-track: ["{place} {track} sz. vágánya: mozgás vagy ellenőrzés kell", "Use or inspect track {track} at {place}"]
duty.return-items: ["{train} kulcsainak, eszközeinek visszavétele", "Take back {train}'s keys and equipment"]
duty.overdue-train: ["{train} késik, nincs jelentés: {to}[ · {phone}]", "{train} is overdue at {to}[ · {phone}]"]
duty.overdue-release: ["{place}: lejárt a kulcsfüggés feloldása ({person})", "{place}: the release is overdue ({person})"]
duty.overdue-shunt: ["{place}: lejárt a tolatás ideje", "{place}: shunting is overdue"]
duty.overdue-closure: ["{stretch}: lejárt a munka ideje ({person})", "{stretch}: the work is overdue ({person})"]
duty.overdue-item: ["{item}: {person} nem hozta vissza", "{item}: not brought back by {person}"]

matter.emergency: ["vészhelyzet {time} óta", "emergency since {time}"]
matter.alarm: ["nyugtázatlan riasztás, {time}[, {train} sz. vonat]", "unacknowledged alarm, {time}[, train {train}]"]
matter.train:
  - "{train} sz. vonat: {stretch}[, engedélye {to} felé][, {phone}]"
  - "train {train}: {stretch}[, holds track to {to}][, {phone}]"
matter.disabled:
  - "{text}; szolgálatképtelen"
  - "{text}; disabled"
matter.stopped:
  - "{text}; megállítva"
  - "{text}; ordered to stop"
matter.order: ["kézbesítetlen rendelkezés: {train} sz. vonat", "order owed to {train}"]
matter.item: ["{item}: kiadva[ {a:other} sz. vonatnak][ ({person})]", "{item}: out[ with {other}][ ({person})]"]
matter.shunting: ["tolatás: {place}[, {other} sz. vonat][, {until}-ig]", "shunting at {place}[, train {other}][, until {until}]"]
matter.maintenance: ["feloldott váltók: {place}, {person}, {until}-ig", "points released at {place}, {person}, until {until}"]
matter.possession: ["vágányzár: {stretch}, {person}, {until}-ig", "possession of {stretch}, {person}, until {until}"]
matter.isolation: ["feszültségmentesítés: {stretch}, {person}, {until}-ig", "isolation of {stretch}, {person}, until {until}"]
matter.works:
  - "munka: {stretch}, {person}, {until}-ig[, {speed} km/h][ ({text})]"
  - "works at {stretch}, {person}, until {until}[, {speed} km/h][ ({text})]"
matter.fault: ["hiba: {object}, {time} óta[ ({text})]", "fault: {object}, since {time}[ ({text})]"]
matter.clamp:
  - "biztonsági betét: {place}[ ({text})], a kulcs őrzője {person}"
  - "clamp at {place}[ ({text})], key with {person}"
matter.meet: ["{train} és {other} sz. vonat keresztezése: {place}", "the meet of {train} and {other} at {place}"]
matter.staff: ["jelenlétes forgalmi szolgálattevő: {place}, {person}", "{person}, the dispatcher on site at {place}"]
matter.duties: ["{count} nyitott teendő", "open duties: {count}"]

side.right: ["jobb vágány", "right track"]
side.left: ["bal vágány", "left track"]
object.block: ["{stretch} térközbiztosítása", "the block of {stretch}"]
object.occupied: ["{stretch} foglaltságjelzése", "train detection of {stretch}"]
object.points: ["{place} váltói", "{place}'s points"]
object.interlocking: ["{place} biztosítóberendezése", "{place}'s interlocking"]
object.track: ["{place} {track} sz. vágánya", "track {track} at {place}"]
object.recorder: ["hangrögzítő", "the recorder"]
object.telephone: ["minden értekező berendezés", "every means of speaking"]
object.it-link: ["informatikai kapcsolat", "the IT link"]
word.signal: ["a bejárati jelzőig", "to the entry signal"]
word.into: ["behaladással", "into the station"]
word.propelled: ["tolt menet", "propelled"]
word.six-axle: ["hattengelyes túlsúlyos mozdony", "a six-axle overweight engine"]
word.rola: ["RoLa", "RoLa"]
word.by-hand: ["az emberi erővel végzett tolatás", "shunting by hand"]
word.loading: ["a rakodás", "loading"]
problem.earlier-time:
  - "{word} korábbi a vonat utolsó jelentésénél ({nearest}). A jelentéseket sorrendben rögzítse."
  - "{word} is before the train's last report ({nearest}). Record reports in their order."
problem.before-it-began:
  - "{word} korábbi annál, amit ez a bejegyzés lezárna ({nearest}). Ellenőrizze az időpontot."
  - "{word} is before what this entry would end ({nearest}). Check the time."
problem.no-catenary: ["Itt nincs felsővezeték: {word}.", "{word} has no catenary."]
duty.confirm-place:
  - "Győződjön meg róla, hogy {train} valóban itt áll: {place}"
  - "Make sure that {train} really stands at {place}"
matter.vehicles: ["visszahagyott járművek: {object}", "vehicles left on {object}"]
problem.bad-date: ["Ez nem dátum: „{word}”. Így írja: 2026-03-18.", "\"{word}\" is not a date. Write it like 2026-03-18."]
problem.too-late:
  - "{word} több mint {nearest} napja volt. Rögzítse szabad bejegyzésként."
  - "{word} is more than {nearest} days ago. Record it as a note."
