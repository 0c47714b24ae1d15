# Importing a timetable: why a file cannot be read, and the report on one that can.

feed.row: ["{row}. sor", "row {row}"]
feed.too-large: ["a fájl nagyobb a megengedett {limit} MiB-nál", "the file is larger than the limit of {limit} MiB"]
feed.sheet-too-large: ["a táblázat nagyobb a megengedett {limit} MiB-nál", "the table is larger than the limit of {limit} MiB"]
feed.unpacked-too-large: ["kicsomagolva nagyobb a megengedett {limit} MiB-nál", "unpacked, it is larger than the limit of {limit} MiB"]
feed.bomb:
  - "kicsomagolva túl nagy: a korlát {limit} MiB, és legfeljebb a saját méretének 200-szorosa"
  - "unpacked, it is too large: the limit is {limit} MiB, and 200 times its own size"
feed.too-many-cells: ["a táblázatban több cella van a megengedettnél ({limit})", "the table has more cells than the limit of {limit}"]
feed.too-many-trains: ["több vonat fut a vonalon a megengedettnél ({limit})", "more trains run on the line than the limit of {limit}"]
feed.too-deep: ["túl sok archívum van egymásba csomagolva; csomagolja ki", "too many archives are packed in one another; unpack it"]
feed.long-row: ["a sor hosszabb 64 KiB-nál, vagy nincs lezárva egy idézőjel", "the row is longer than the limit of 64 KiB, or a quote is not closed"]
feed.open-quote: ["nincs lezárva egy idézőjel", "a quote is not closed"]
feed.bad-zip: ["az archívum sérült vagy csonka ({text})", "the archive is damaged or cut short ({text})"]
feed.locked-zip: ["az archívum jelszóval védett; csomagolja ki", "the archive has a password; unpack it"]
feed.bad-workbook: ["a munkafüzet sérült ({text})", "the workbook is damaged ({text})"]
feed.old-workbook:
  - "ez XLS-, ODS- vagy jelszóval védett munkafüzet; mentse XLSX vagy CSV formában"
  - "this is an XLS or ODS workbook, or one with a password; save it as XLSX or CSV"
feed.not-text: ["ez nem GTFS-archívum, XLSX-munkafüzet vagy CSV-szöveg", "this is not a GTFS archive, an XLSX workbook or CSV text"]
feed.not-gtfs: ["ez nem GTFS-archívum vagy -mappa", "this is not a GTFS archive or folder"]
feed.no-feed: ["nincs benne stop_times.txt, sem táblázat", "it holds no stop_times.txt, and no table"]
feed.several-feeds: ["több menetrend van benne ({text}, {other}); egyet adjon meg", "it holds several timetables ({text}, {other}); give one"]
feed.part-of-feed: ["ez egy GTFS-menetrend egyik fájlja; az egész archívumot adja meg", "this is one file of a GTFS feed; give the whole archive or folder"]
feed.missing-file: ["hiányzik belőle: {text}", "it lacks {text}"]
feed.missing-column: ["hiányzó oszlop: {text}", "the column {text} is missing"]
feed.empty: ["a fájl üres", "the file is empty"]
feed.no-trains: ["nincs vonat a fejléc alatt", "there is no train under the headings"]
feed.no-table:
  - "nincs benne sem fejléc (vonat, állomás, érkezés, indulás), sem vonatszámok sora a vonal állomásai fölött"
  - "it has neither headings (train, place, arrive, depart) nor a row of train numbers above this line's stations"
feed.no-train-column: ["a fejlécből hiányzik a „vonat” oszlop", "the headings lack the column \"train\""]
feed.no-place-column: ["a fejlécből hiányzik az „állomás” oszlop", "the headings lack the column \"place\""]
feed.no-time-column: ["a fejlécből hiányzik az „érkezés” és az „indulás” oszlop", "the headings lack the columns \"arrive\" and \"depart\""]
feed.no-train: ["hiányzik a vonatszám", "the train number is missing"]
feed.no-place: ["hiányzik az állomás", "the place is missing"]
feed.garbled: ["a „{text}” név ékezetei sérültek; mentse a fájlt UTF-8 kódolással", "the accents of \"{text}\" are spoilt; save the file as UTF-8"]
feed.bad-time: ["„{text}” nem időpont; így írja: 6:05", "\"{text}\" is not a time; write it like 6:05"]
feed.bad-date: ["„{text}” nem dátum; így írja: 20260318", "\"{text}\" is not a date; write it like 20260318"]
feed.bad-number: ["„{text}” itt nem érvényes szám", "\"{text}\" is not a valid number here"]
feed.bad-headway: ["„{text}” nem követési idő; legalább 60 másodperc legyen", "\"{text}\" is not a headway; write at least 60 seconds"]
feed.bad-length: ["„{text}” nem vonathossz; méterben írja", "\"{text}\" is not a train's length; write it in metres"]
feed.bad-kind:
  - "„{text}” nem vonatnem; lehet személy, teher, mozdony, kiszolgáló, munka vagy segély"
  - "\"{text}\" is not a kind of train; write passenger, freight, engine, service, works or rescue"
feed.bad-crew:
  - "„{text}” nem személyzet; lehet jegyvizsgáló, mozdonyvezető vagy tolatásvezető"
  - "\"{text}\" is not a crew; write conductor, driver or foreman"
feed.bad-days:
  - "„{text}” nem közlekedési rend; így írja: naponta, H-P, 67 vagy 2026-03-18"
  - "\"{text}\" does not name days; write daily, Mon-Fri, 67 or 2026-03-18"
feed.no-such-stop: ["„{text}” nevű helyen nem áll meg vonat[; talán „{other}”?]", "no train calls at \"{text}\"[; did you mean \"{other}\"?]"]
feed.same-stop: ["mindkét vég {text}; két különböző megállót adjon meg", "both ends are {text}; name two stops"]
feed.not-joined: ["{from} és {to} között nem jár vonat", "no trains join {from} and {to}"]
feed.too-many-stops: ["több megálló van köztük a megengedettnél ({limit})", "there are more stops between them than the limit of {limit}"]

feed.elsewhere: ["{count} járat nem ezen a vonalon közlekedik.", "Trips that do not run on this line: {count}."]
feed.buses: ["{count} autóbusz vagy más nem vasúti járat: {text}", "Buses and other trips not by rail: {count} ({text})"]
feed.backwards: ["{train}: az idő visszafelé halad itt: {place}.", "{train}: its times go backwards at {place}."]
feed.unknown-stop: ["{train}: a(z) „{text}” megálló nincs a stops.txt-ben.", "{train}: its stop \"{text}\" is not in stops.txt."]
feed.unread-time: ["{train}: „{text}” nem időpont.", "{train}: \"{text}\" is not a time."]
feed.one-call: ["{train}: nem érinti a vonal két helyét.", "{train}: it does not call at two places of this line."]
feed.no-leg: ["{train}: nincs időadata a vonal két állomása között.", "{train}: it has no timed run between two stations of this line."]
feed.no-number: ["{train}: nincs benne vonatszám.", "{train}: there is no train number in it."]
feed.no-days: ["{train}: egy napon sem közlekedik.", "{train}: it runs on no day."]
feed.too-late: ["{train}: ideje a 0:00–72:00 tartományon kívül esik.", "{train}: its times are not between 0:00 and 72:00."]
feed.too-many-versions: ["{train}: 400-nál több változata van.", "{train}: it has more than 400 versions."]
feed.duplicate:
  - "{train} ({from} {time}): kimarad azokon a napokon, amikor ezen a számon másik járat is közlekedik[, például {text}]."
  - "{train} ({from} {time}): left out on the days when another trip has its number[, such as {text}]."
feed.shortened:
  - "{train}: csak a(z) {from}–{to} szakasza került be, mert visszafordul, vagy nem állomáson kezdődik vagy végződik."
  - "{train}: only {from}–{to} is taken, as it turns back, or starts or ends at no station."
feed.assumed:
  - "{train}: a(z) {from}–{to} útvonal és az áthaladási idők a megálló vonatokból következnek."
  - "{train}: its way {from}–{to} and its passing times are inferred from the stopping trains."
feed.unlisted: ["A menetrend hivatkozik erre: „{text}”, de hiányzik innen: {other}.", "The feed uses \"{text}\", which is not in {other}."]
feed.by-id:
  - "{count} vonat száma a trip_id mezőből való, mert a trip_short_name nem tartalmaz számot."
  - "Trains numbered by their trip_id, as trip_short_name has no number: {count}."
feed.misspelt: ["„{text}” nincs a vonalon. Talán {place}?", "\"{text}\" is not on the line. Is it {place}?"]
feed.no-rail:
  - "A menetrendben nincs vasúti járat. Ehhez a vonalhoz nem tartozik utasítás, ezért a járatai vonatként kerültek be."
  - "The feed has nothing that runs by rail. As this line names no instruction, its trips are taken for trains."
feed.other-zone:
  - "A menetrend időzónája {text}, a vonalé {other}. Az időket nem számítottuk át."
  - "The feed's time zone is {text} and the line's {other}. The times are not converted."

feed.title.summary: ["Menetrend", "Timetable"]
feed.title.matched: ["Helyek", "Places"]
feed.title.left-out: ["Kimaradt", "Left out"]
feed.title.doubts: ["Ellenőrizendő", "To check"]
feed.title.trains: ["Vonatok, {text}: {count}", "Trains on {text}: {count}"]
feed.title.meets: ["Keresztezések, {text}: {count}", "Meets on {text}: {count}"]
feed.title.conflicts: ["Ütközések egy hét alatt, kezdőnap {text}: {count}", "Conflicts in the week from {text}: {count}"]
feed.more: ["… és még {count}", "… and {count} more"]
feed.taken: ["{text}: {listed} járatból {count} vonatszám a vonalon.", "{text}: trips listed: {listed}; train numbers on this line: {count}."]
feed.valid: ["Érvényes: {from} – {until}.", "It covers {from} to {until}."]
feed.none-that-day: ["Ezen a napon nem közlekedik vonat: {text}.", "No train runs on {text}."]
feed.matched: ["Név szerint egyezik: {text}", "Matched by name: {text}"]
feed.matched-as: ["{place} a fájlban: {text}", "{place} is in the file as {text}"]
feed.unmatched-places: ["Nincs a fájlban: {text}", "Not in the file: {text}"]
feed.unmatched-stops: ["A vonatok további {count} megállója nincs a vonalon: {text}", "Stops of these trains that are not on the line: {count} ({text})"]
feed.train: ["{train}: {from} {time} – {to} {until}", "{train}: {from} {time} – {to} {until}"]
feed.meet: ["{time} {place}: {train} jár be elsőként, utána {other}", "{time} {place}: {train} enters first, then {other}"]
feed.part-checked:
  - "Ütközést csak az első {limit} menetben kerestünk, eddig a napig: {text}."
  - "Only the first {limit} runs, up to {text}, were searched for conflicts."
feed.following:
  - "{time}: {train} és {other} egyszerre, egymás mögött közlekedne itt: {stretch}"
  - "{time}: {train} and {other} would be on {stretch} together, one behind the other"
feed.conflict:
  - "{time}: {train} és {other} egyszerre, szemben közlekedne itt: {stretch}"
  - "{time}: {train} and {other} would run against each other on {stretch}"
