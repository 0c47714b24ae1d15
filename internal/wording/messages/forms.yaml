# The verbs, keys and choices of the command language, as forms show them.

verb.train: ["Új vonat", "New train"]
help.train: ["A vonat a kiindulási helyén áll.", "A train stands at its first place, bound for its last."]
verb.checkin: ["Bejelentkezés", "Check-in"]
help.checkin: ["A mozdonyvezető jelentkezett, és megadta a telefonszámát.", "The driver has checked in, with a phone number."]
verb.confirm: ["Igazolás", "Confirm"]
help.confirm: ["Valaki igazol egy tényt a vonatról.", "Someone attests a fact about the train."]
verb.ask: ["Engedélykérés", "Ask permission"]
help.ask: ["Csak a kérdést rögzíti; semmit sem foglal le.", "Records the question alone; it reserves nothing."]
verb.permit: ["Engedélyadás", "Permit"]
help.permit:
  - "Engedély két szolgálati hely között; lefoglalja a pályát. Több vonatot közlekedési sorrendben jelöljön ki."
  - "Permission between two desks; it reserves the track. Put several trains in running order."
verb.deny: ["Megtagadás", "Deny"]
help.deny: ["A kért engedélyt megtagadták.", "The permission asked for is refused."]
verb.authorise: ["Menetengedély", "Authorise"]
help.authorise:
  - "A személyzet a következő állomásig vagy annak jelzőjéig mehet. Határ nélkül újra megadva behaladhat."
  - "The crew may go to the next station, or to its signal. Given again without a limit, it admits the train."
verb.readback: ["Visszaismétlés", "Read-back"]
help.readback:
  - "Azt adja meg, amit a személyzet mondott. Visszavonásnál hagyja üresen."
  - "Enter what the crew said. For a withdrawal, leave it empty."
verb.withdraw: ["Visszavonás", "Withdraw"]
help.withdraw:
  - "A fel nem használt engedély és menetengedély. A pálya a visszaismétlésig foglalt marad."
  - "Takes back unused permission and authority. The track stays held until the crew reads it back."
verb.route: ["Vágányút", "Route"]
help.route:
  - "Melyik vágányról vagy vágányra közlekedik, a napló számára."
  - "The station track that it is routed from or to, for the register."
verb.depart: ["Elindult", "Departed"]
help.depart: ["A vonat elindult.", "The train has left."]
verb.pass: ["Áthaladt", "Passed"]
help.pass: ["A vonat teljes hosszában áthaladt.", "The train has passed, complete."]
verb.stopped: ["Megállt a jelzőnél", "Stopped at signal"]
help.stopped: ["A vonat a bejárati jelzőnél áll.", "The train stands at the entry signal."]
verb.arrive: ["Megérkezett", "Arrived"]
help.arrive:
  - "A vonat teljes hosszában megérkezett; a mögötte lévő pálya felszabadul."
  - "The train has arrived, complete; the track behind it is freed."
verb.failed: ["Szolgálatképtelen", "Failed"]
help.failed: ["A vonat a nyílt vonalon áll, és nem tud továbbmenni.", "The train stands disabled on the open line."]
verb.stop:
  - "Megállítás"
  - "Stop a train"
help.stop:
  - "A vonat azonnal álljon meg. A vágányát megtartja, és csak új engedéllyel indulhat."
  - "The train is to stop at once. It keeps its track, and stays until it is told to go."
verb.rescue: ["Segélymozdony", "Rescue"]
help.rescue:
  - "Írásbeli rendelkezéssel a szolgálatképtelen vonatig mehet."
  - "Sends an engine as far as a disabled train, with its written order."
verb.recover: ["Bevontatás", "Recover"]
help.recover:
  - "A nyílt vonalon álló vonat, a segélymozdonyával együtt, az állomásköz egyik végére mehet."
  - "A train on the open line, with its rescue engine if it has one, goes to either end of its section."
verb.meet: ["Keresztezés", "Meet"]
help.meet:
  - "Terv, nem engedély. A két vonat korábbi keresztezése helyébe lép."
  - "A plan, not an authority. It replaces the pair's earlier meet."
verb.unmeet: ["Keresztezés elmarad", "Call meet off"]
help.unmeet: ["A két vonat keresztezése elmarad.", "The two trains' meet is off."]
verb.order: ["Rendelkezés szövege", "Add to order"]
help.order:
  - "A szöveget írásban kell kézbesíteni a következő menetengedély előtt."
  - "The text is owed in writing before the next authority."
verb.deliver: ["Kézbesítés", "Deliver order"]
help.deliver:
  - "Minden esedékes szöveg egy számozott Írásbeli rendelkezésben."
  - "Issues all that is owed as one numbered written order."
verb.renumber: ["Átszámozás", "Renumber"]
help.renumber:
  - "Ugyanaz a szerelvény és személyzet új számmal megy tovább."
  - "The same vehicles and crew go on under a new number."
verb.cancel: ["Lemondás", "Cancel train"]
help.cancel: ["A vonat nem közlekedik tovább.", "The train will run no further."]
verb.plan-shunt: ["Tervezett tolatás", "Plan shunting"]
help.plan-shunt: ["A személyzet előre, írásban kapja meg.", "The crew is told beforehand, in writing."]
verb.shunt: ["Tolatás", "Shunting"]
help.shunt:
  - "A tolatás és a kulcsfüggés feloldásának engedélye. Addig vonat nem mehet oda."
  - "Allows shunting, with its key release. No train goes there meanwhile."
verb.set-over: ["Átállás", "Set over"]
help.set-over: ["A vonat az állomás másik vágányára áll.", "The train moves to another track of its station."]
verb.detach: ["Jármű visszahagyása", "Leave vehicles"]
help.detach: ["A vonat csak a biztosítás bejelentése után indulhat.", "The train leaves only after reporting them secured."]
verb.end-shunt: ["Tolatás vége", "End shunting"]
help.end-shunt:
  - "A fővágány szabad, a berendezés alaphelyzetben, a főkulcs megvan."
  - "The main track is clear, the equipment normal and the master key held."
verb.unlock: ["Váltók feloldása", "Release points"]
help.unlock: ["Váltógondozás meghatározott időre.", "Points are released for maintenance, for a stated time."]
verb.relock: ["Váltók visszazárva", "Points locked"]
help.relock: ["A váltók újra szabványos állásban vannak.", "The points are normal again."]
verb.close: ["Vágányzár", "Possession"]
help.close: ["Csak a felelőse szavára ér véget.", "It ends only on its holder's word."]
verb.reopen: ["Vágányzár vége", "End possession"]
help.reopen: ["A felelős bejelentette, hogy a pálya szabad.", "The holder has reported the track clear."]
verb.works: ["Munkavégzés", "Works"]
help.works:
  - "Munka vágányzár nélkül. A sebességkorlátozást minden vonat írásban kapja meg."
  - "Work outside a possession. A speed restriction is owed to every train."
verb.end-works: ["Munka vége", "End works"]
help.end-works:
  - "A munka és a lassúmenet véget ért. Ha több is folyik ott, a név vagy a bejegyzés száma mondja meg, melyik."
  - "The work and its speed restriction are over. Of several there, the name or the entry says which."
verb.isolate: ["Feszültségmentesítés", "Isolate catenary"]
help.isolate: ["Villamos vontatású vonat nem mehet be.", "No electric train may enter."]
verb.energise: ["Bekapcsolás", "Energise catenary"]
help.energise: ["A felsővezeték újra feszültség alatt van.", "The catenary is live again."]
verb.fault: ["Hiba", "Fault"]
help.fault: ["Egy berendezés használhatatlan.", "Something has failed."]
verb.repair: ["Helyreállítás", "Repair"]
help.repair: ["A hiba megszűnt.", "The fault is repaired."]
verb.clamp: ["Biztonsági betét", "Clamp points"]
help.clamp:
  - "Két dolgozó lezárt egy váltót; a kulcsot az első őrzi. A megjegyzés mondja meg, melyiket."
  - "Two people have clamped one set of points; the first keeps the key. The note says which set."
verb.unclamp:
  - "Betét levéve"
  - "Clamp removed"
help.unclamp:
  - "A biztonsági betétet levették, a kulcsát visszaadták."
  - "The clamp has been taken off, and its key given back."
verb.inspect: ["Vágányellenőrzés", "Inspect track"]
help.inspect:
  - "Valaki meggyőződött róla, hogy a vágány szabad, vagy az utolsó vonat teljes."
  - "Someone has seen the track clear, or the last train complete."
verb.special: ["Különleges kezelés", "Special operation"]
help.special: ["Az okával együtt a Hibaelőjegyzési könyvbe kerül.", "It goes into the fault book with its reason."]
verb.staff: ["Jelenlétes szolgálat", "Staff the station"]
help.staff: ["Jelenlétes forgalmi szolgálattevő lépett szolgálatba.", "A dispatcher has come on site."]
verb.unstaff: ["Jelenlétes szolgálat vége", "End staffing"]
help.unstaff: ["A jelenlétes szolgálata véget ért.", "The dispatcher on site has gone off duty."]
verb.local-mode: ["Helyi üzemmód", "Local mode"]
help.local-mode: ["A biztosítóberendezést a jelenlétes kezeli.", "The interlocking is worked on site."]
verb.visibility: ["Távolbalátás", "Visibility"]
help.visibility:
  - "Korlátozott távolbalátásnál foglalt vágányra nem fogadható vonat."
  - "In poor visibility no train is admitted to an occupied track."
verb.hand: ["Kulcs, eszköz átadása", "Hand out"]
help.hand:
  - "Vonatszemélyzetnek, vagy megnevezett dolgozónak határidőre. Ha a vonat nincs itt, a megjegyzés mondja meg, hogyan jut el hozzá."
  - "To a crew, or to a named worker until a set time. If the train is not at a desk, the note says how they get there."
verb.take-back: ["Visszavétel", "Take back"]
help.take-back:
  - "A kulcsok és eszközök visszakerültek. Ha a vonatuk nem, a megjegyzés mondja meg, hogyan."
  - "Keys and equipment have come back. If their train has not, the note says how."
verb.report: ["Jelentés, esemény", "Report or incident"]
help.report:
  - "A naplóba kerül; az értesítendők teendőként jelennek meg."
  - "It goes into the register; those to be told appear as duties."
verb.note: ["Bejegyzés", "Note"]
help.note: ["Szabad szöveg a naplóba.", "A free entry in the register."]
verb.strike: ["Áthúzás", "Strike out"]
help.strike:
  - "A téves bejegyzés olvasható marad, a hatása megszűnik. Áthúzott érkezés után a pálya újra foglalt."
  - "The mistaken entry stays legible, and is undone. Striking out an arrival holds the track again."
verb.take-desk: ["Szolgálat átvétele", "Take the desk"]
help.take-desk: ["Ez a név kerül a közleményekre és a bejegyzésekre.", "This name signs the words and the entries."]
verb.handover: ["Szolgálatátadás", "Hand over"]
help.handover: ["Az átvevő minden nyitott tételt egyenként vesz át.", "The relief accepts each open matter, one by one."]
verb.accept: ["Tétel átvétele", "Accept"]
help.accept: ["Az átvevő átvesz egy tételt.", "The relief accepts one matter."]
verb.done: ["Teendő kész", "Duty done"]
help.done: ["A teendőt elvégezték.", "A duty has been carried out."]
verb.ack: ["Nyugtázás", "Acknowledge"]
help.ack: ["Elhallgattatja a riasztást; pályát nem szabadít fel.", "Silences an alarm, or all. It frees no track."]
verb.emergency: ["A vonal leállítása", "Hold the line"]
help.emergency:
  - "Több engedély nem adható; megjelenik minden veszélyben lévő vonat a telefonszámával."
  - "No more permission can be given, and every train in danger is listed with its phone number."
verb.end-emergency: ["Vészhelyzet vége", "Lift the emergency"]
help.end-emergency: ["Újra adható engedély.", "Permission can be given again."]
verb.adopt-line: ["Vonalfájl életbe léptetése", "Adopt line file"]
help.adopt-line:
  - "A módosított vonalfájl lép életbe; a korábbi napok a régivel nyílnak meg."
  - "The changed line file takes effect; earlier days keep the old one."
verb.watch: ["Határidők ellenőrzése", "Check deadlines"]
help.watch:
  - "Riaszt mindenért, ami régóta késik. A program magától is kiadja."
  - "Sounds the alarm for whatever is long overdue. The desk gives it by itself."
verb.clock-fault: ["Órahiba", "Clock fault"]
help.clock-fault:
  - "Riaszt, mert a kiszolgáló órája elugrott, vagy eltér az adatbázisétól. A program magától kiadja."
  - "Sounds the alarm for a server's clock that has jumped, or differs from the database's. The desk gives it by itself."

key.train: ["Vonat", "Train"]
key.first: ["Elsőként jár be", "Enters first"]
key.second-train: ["Másodikként jár be", "Enters second"]
key.other: ["A másik vonat", "The other train"]
key.place: ["Hely", "Place"]
key.stretch: ["Szakasz", "Stretch"]
key.object: ["Berendezés", "Object"]
key.item: ["Kulcs, eszköz", "Items"]
key.fact: ["Mit igazol", "Fact"]
key.operation: ["Kezelés", "Operation"]
key.mode: ["Helyi üzemmód", "Local mode"]
key.visibility: ["Távolbalátás", "Visibility"]
key.report: ["Miről", "About"]
key.strike.entry: ["A bejegyzés sorszáma, vagy „utolsó”", "The entry's number, or \"last\""]
key.matter: ["Tétel", "Matter"]
key.duty: ["Teendő", "Duty"]
key.alarm: ["Riasztás", "Alarm"]
key.from: ["Honnan", "From"]
key.to: ["Hová", "To"]
key.hand.to: ["Melyik vonatnak", "To train"]
key.at: ["Hol", "At"]
key.beyond: ["A jelzőn túl, erre", "Beyond the signal, towards"]
key.cross: ["Vágányt vált itt", "Changes track at"]
key.as: ["Új vonatszám", "New number"]
key.for: ["Melyik vonat részére", "For train"]
key.strike.train: ["Ennek a vonatnak az utolsó jelentése", "This train's last report"]
key.kind: ["A vonat neme", "Kind"]
key.crew: ["Személyzet", "Crew"]
key.limit: ["Határ", "Limit"]
key.by: ["Módja", "By"]
key.length: ["Hossz, m", "Length, m"]
key.axle-load: ["Tengelyterhelés, t", "Axle load, t"]
key.mass: ["A legkönnyebb jármű, kg", "Lightest vehicle, kg"]
key.speed: ["Sebesség, km/h", "Speed, km/h"]
key.minutes: ["Perc", "Minutes"]
key.way: ["Az óra", "The clock"]
key.count: ["Darabszám", "Count"]
key.detach.count: ["Kocsifogó alátét, db", "Scotches used"]
key.hours: ["A javítás várható ideje, óra", "Expected time to repair, hours"]
key.gauge: ["Rendkívüli küldemény típusa", "Out-of-gauge type"]
key.propelled: ["Tolt menet", "Propelled"]
key.six-axle: ["Hattengelyes túlsúlyos mozdony", "Six-axle overweight engine"]
key.restricted: ["Nyíltvonali korlátozással", "Restricts the open line"]
key.rola: ["RoLa"]
key.electric: ["Villamos vontatás", "Electric traction"]
key.railcar: ["Motorvonat", "Railcar"]
key.occupied: ["Foglalt vágányra", "To an occupied track"]
key.scheduled: ["Menetrend szerinti", "The timetable's own"]
key.on-sight: ["Térerő nélkül, rálátással", "On sight, without coverage"]
key.in-order: ["Az előzők sorrendben elindultak", "Those before it left in order"]
key.track: ["Vágány", "Track"]
key.authorise.track: ["Vágány, vagy „helytelen”", "Track, or \"wrong\""]
key.permit.track: ["Vágány, vagy „helytelen”", "Track, or \"wrong\""]
key.into: ["Fogadóvágány helytelenről", "Station track, from the wrong one"]
key.departs: ["Tervezett indulás", "Planned departure"]
key.until: ["Meddig", "Until"]
key.time: ["Mikor történt, ha nem most", "When it happened, if not now"]
key.km: ["Szelvény", "Position"]
key.phone: ["Telefonszám", "Phone number"]
key.consent: ["Hozzájárult", "Consent of"]
key.name: ["Név", "Name"]
key.ask.name: ["A másik szolgálattevő neve", "Name heard on the phone"]
key.permit.name: ["A másik szolgálattevő neve", "Name heard on the phone"]
key.deny.name: ["A másik szolgálattevő neve", "Name heard on the phone"]
key.handover.name: ["Az átvevő neve", "The relief's name"]
key.second: ["A második dolgozó", "Second person"]
key.witness: ["Tanú", "Witness"]
key.countersign: ["A másik forgalomirányító", "Second dispatcher"]
key.holder: ["A vágányzár felelőse engedi", "On the word of the holder"]
key.proof: ["Ki látta szabadnak", "Seen clear by"]
key.reason: ["Ok", "Reason"]
key.text: ["Szöveg", "Text"]
key.note: ["Megjegyzés", "Note"]
key.ref: ["Az utasítás száma", "Reference"]
key.entry: ["Melyik", "Which one"]
key.hand.note: ["Hogyan jut el a vonathoz", "How it reaches the crew"]
key.desk: ["Szolgálati hely", "Desk"]

choice.signal: ["a bejárati jelzőig", "to the entry signal"]
choice.passenger: ["személyszállító vonat", "passenger train"]
choice.freight: ["tehervonat", "freight train"]
choice.engine: ["mozdonyvonat", "light engine"]
choice.service: ["kiszolgáló menet", "service trip"]
choice.works: ["munkavonat", "works train"]
choice.rescue: ["segélymozdony", "rescue engine"]
choice.conductor: ["vezető jegyvizsgálóval", "with a conductor"]
choice.driver: ["csak mozdonyvezetővel", "driver alone"]
choice.foreman: ["vonali tolatásvezetővel", "with a foreman"]
choice.hand: ["kézbe adva", "by hand"]
choice.dictation: ["lediktálva", "by dictation"]
choice.phone: ["menet közben, telefonon", "by phone, under way"]
choice.keys: ["az egységes kulcsok megvannak", "it has the standard keys"]
choice.doors-closed: ["az ajtók zárva", "its doors are closed"]
choice.stopped: ["megállt", "it has stopped"]
choice.secured: ["járművek, berendezés biztosítva", "vehicles and equipment are secured"]
choice.flagmen: ["a jelzőőrökről nyilatkoztak", "its flagmen are declared"]
choice.ready: ["indulásra kész", "it is ready to leave"]
choice.brakes: ["a fékpróba megvolt", "its brakes are tested"]
choice.forward: ["előreugrott", "jumped forward"]
choice.back: ["visszaugrott", "jumped back"]
choice.apart: ["eltér az adatbázisétól", "differs from the database's"]
choice.poor: ["korlátozott", "poor"]
choice.good: ["jó", "good"]
choice.on: ["bekapcsolva", "on"]
choice.off: ["kikapcsolva", "off"]
choice.call-on: ["hívójelzés", "call-on aspect"]
choice.forced-release: ["kényszeroldás", "forced release"]
choice.override: ["szigetelés kikapcsoló", "track-circuit override"]
choice.signals-to-stop: ["jelzők Megállj!-ra", "signals to stop"]
choice.track-passable: ["a pálya járható", "the track is passable"]
choice.track-state: ["vágányhelyzet", "the state of the tracks"]
choice.accident: ["baleset, rendkívüli esemény", "accident or incident"]
choice.fire: ["tűz", "fire"]
choice.intrusion: ["behatolás, rongálás", "intrusion or damage"]
choice.sealed-phone: ["a lezárt távbeszélőt használták", "the sealed phone was used"]
choice.lost-key: ["elveszett vagy hibás kulcs", "a lost or damaged key"]
choice.white-light: ["fehér fény maradt a sorompón", "a crossing's white light is stuck on"]
choice.main: ["fővágány", "main track"]
choice.siding: ["mellékvágány", "siding"]
choice.closed: ["forgalomból kizárva", "closed"]
key.by-hand: ["Emberi erővel", "By hand"]
key.loading: ["Rakodáshoz", "For loading"]
key.hand.ref: ["A kulcsköteg száma", "The key ring's number"]
key.hand.phone: ["Az átadott telefon hívószáma", "The lent phone's number"]
key.date: ["Melyik napon, ha fél napnál régebben", "On which day, if over half a day ago"]
verb.retime: ["Új menetrendi idő", "Change times"]
help.retime:
  - "A következő indulástól minden tervezett ideje ennyivel tolódik."
  - "All its planned times move, from its next departure on."
verb.expect: ["Késve indul", "Running late"]
help.expect:
  - "A várható indulás az előrejelzéshez; a menetrendje marad."
  - "When it is expected to leave, for the forecast; its planned times stay."
verb.load-timetable: ["Menetrend betöltése", "Load timetable"]
help.load-timetable:
  - "A menetrend oldala és a mehet timetable import adja ki."
  - "Given by the timetable page and by mehet timetable import."
verb.takeover: ["Átvétel átadó nélkül", "Take over without the holder"]
help.takeover:
  - "Ha a szolgálattevő nem tudja átadni a szolgálatot. Az ok a naplóba kerül; a tételeket ekkor is egyenként kell átvenni."
  - "For when the holder cannot hand over. The reason goes into the register, and each matter is still accepted."
verb.leave-desk: ["Szolgálat vége, váltás nélkül", "Leave the desk"]
help.leave-desk:
  - "Ha nem jön váltás. A szomszédok ezután telefonon hallott névvel rögzítik ennek a munkahelynek a szavát."
  - "For when no relief comes. Neighbours then record this desk's word with the name heard on the phone."
verb.sign: ["Aláírás", "Sign"]
help.sign:
  - "Aláírja, amit egy másik munkahely elé terjesztett. Ezután az adja ki."
  - "Signs what another desk has proposed. That desk then gives it."
verb.decline: ["Elvetés", "Decline"]
help.decline: ["Megtagadja az aláírást, vagy visszavonja az előterjesztést.", "Refuses to sign a proposal, or takes one back."]
key.proposal: ["Az előterjesztés száma", "The proposal's number"]
key.heard: ["Ki beszélt a másik munkahelyről", "Name heard on the phone"]
key.propose: ["Csak aláírásra küldöm", "Only ask for the signature"]
