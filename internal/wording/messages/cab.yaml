# The crew's page, and what the desk shows of it.

cab.person: ["{train} sz. vonat személyzete"]
cab.bad-link: ["Ez a hivatkozás nem érvényes. Hívja a forgalomirányítót.", "This link is not valid. Ring the dispatcher."]
cab.supports:
  - "Ez az oldal a rögzített telefonbeszélgetést segíti, de nem helyettesíti. Ha a kettő eltér, álljon meg, és hívja a forgalomirányítót."
  - "This page supports the recorded phone call and does not replace it. If the two differ, stop and ring the dispatcher."
cab.your-phone: ["A forgalomirányító ezen a számon hívja: {phone}. Ha nem jó, szóljon neki.", "The dispatcher rings you on {phone}. If that is wrong, tell them."]
cab.offline: ["NINCS KAPCSOLAT.", "NO CONNECTION."]
cab.offline.warning: ["Amit lát, azóta megváltozhatott. Küldeni nem lehet: telefonáljon.", "What you see may have changed. Nothing can be sent: use the phone."]
cab.offline.age: ["Az adat kora:", "Its age:"]
cab.offline.units: ["ó p mp", "h min s"]

# How far the train may go.
cab.none: ["Nincs menetengedély", "No authority"]
cab.stay: ["MARADJON", "STAY"]
cab.stop: ["ÁLLJON MEG", "STOP"]
cab.as-far-as: ["Eddig közlekedhet:", "You may go as far as"]
cab.no-further: ["Legfeljebb eddig:", "No further than"]
cab.stop-there: ["ÁLLJON MEG OTT", "STOP THERE"]
cab.to-signal: ["CSAK A BEJÁRATI JELZŐIG", "ENTRY SIGNAL ONLY"]
cab.into: ["behaladhat[: {track} sz. vágány]", "into the station[, track {track}]"]
cab.into-siding: ["behaladhat", "into the siding"]
cab.casualty: ["{other} sz. vonat", "train {other}"]
cab.to-casualty: ["SZOLGÁLATKÉPTELEN: ÁLLJON MEG ELŐTTE", "DISABLED: STOP SHORT OF IT"]
cab.signals: ["A jelzők szerint", "By the signals"]
cab.signals.extent: ["ez nem engedély", "this is no authority"]
cab.why.signals: ["Ezen a szakaszon a személyzet nem kap szóbeli menetengedélyt.", "Crews get no spoken authority on this section."]
cab.why.wait: ["Várja meg a forgalomirányító engedélyét.", "Wait for the dispatcher."]
cab.why.absent:
  - "Ez a vonat most nem szerepel a forgalomirányítónál: még nem vették fel, lemondták, vagy új számot kapott. Az új számhoz új lap jár."
  - "This train is not on the dispatcher's desk: not yet, or it is cancelled or renumbered. A new number has a new sheet."
cab.why.finished: ["A vonat útja véget ért: {place}.", "The run has ended at {place}."]
cab.why.emergency: ["Vészhelyzet: a vonalat leállították. Azonnal álljon meg, és maradjon a helyén.", "Emergency: the line is held. Stop at once and stay where you are."]
cab.why.halted: ["Azonnal álljon meg, és hívja a forgalomirányítót. Csak új engedéllyel indulhat.", "Stop at once and ring the dispatcher. Move only on a new authority."]
cab.why.disabled: ["A vonat szolgálatképtelen, a helyéről nem mozdulhat.[ Segélymozdony közeledik: {other}.]", "The train is disabled and must not move.[ Rescue engine {other} is coming.]"]
cab.why.withdrawn: ["A menetengedélyt VISSZAVONTÁK. Itt marad: {place}.", "Your authority is WITHDRAWN. You stay at {place}."]
cab.why.void: ["A menetengedély ÉRVÉNYTELEN. Hívja a forgalomirányítót.", "Your authority is VOID. Ring the dispatcher."]
cab.why.denied: ["A következő állomás nem fogadja a vonatot. Hívja a forgalomirányítót.", "The next station cannot take the train. Ring the dispatcher."]
cab.note.towards: ["Irány: {place}.", "Towards {place}."]
cab.note.shortened: ["MEGRÖVIDÍTVE: már nem haladhat be.", "SHORTENED: you may no longer enter."]
cab.note.rest-withdrawn: ["A további engedélyt visszavonták. Hívja a forgalomirányítót.", "The authority beyond is withdrawn. Ring the dispatcher."]
cab.note.unread: ["Ismételje vissza ↓", "Read it back ↓"]
cab.note.wrong: ["{from} után a HELYTELEN vágányon.", "On the WRONG track from {from}."]
cab.note.cross: ["Vágányt vált: {place}.", "Change track at {place}."]
cab.note.through: ["Áthaladhat: {place}[, {track} sz. vágány].", "Run through {place}[, track {track}]."]

# The forms.
cab.checkin: ["Bejelentkezés", "Check in"]
cab.name: ["A mozdonyvezető neve", "Driver's name"]
cab.phone: ["Ezen a számon hívható", "Number to ring you on"]
cab.checkin.send: ["Bejelentkezem", "Check in"]
cab.readback: ["Visszaismétlés", "Read back"]
cab.readback.place: ["Melyik szolgálati hely?", "Which place?"]
cab.readback.reach: ["Meddig?", "How far?"]
cab.readback.send: ["Visszaismétlem", "Send the read-back"]
cab.reach.signal: ["Csak a bejárati jelzőig", "Entry signal only"]
cab.reach.into: ["Behaladok", "Into the station"]
cab.reach.casualty: ["Arrafelé, az álló vonatig", "Towards it, to the disabled train"]
cab.reach.stay: ["Visszavonva: ott maradok", "Withdrawn: I stay there"]
cab.order: ["{number}. sz. írásbeli rendelkezés · {time}", "Written order {number} · {time}"]
cab.order.waits: ["Olvassa el az írásbeli rendelkezést ↓", "Read the written order ↓"]
cab.order.send: ["Elolvastam, tudomásul vettem", "I have read and understood it"]
cab.order.done: ["Tudomásul véve", "Acknowledged"]
cab.report: ["Jelentés", "Report"]
cab.report.kind: ["Mi történt?", "What has happened?"]
cab.report.place: ["Hol?", "Where?"]
cab.report.km: ["Szelvény, ha tudja", "Position, if you know it"]
cab.report.send: ["Jelentem", "Send the report"]
cab.kind.stopped: ["Megálltam a bejárati jelzőnél", "Stopped at the entry signal"]
cab.kind.arrived: ["Megérkeztem, a teljes vonattal", "Arrived, with the whole train"]
cab.kind.failed: ["A vonat szolgálatképtelen", "The train has failed"]
cab.sent.stopped: ["megállt {place} jelzőjénél", "stopped at {place}'s signal"]
cab.sent.arrived: ["megérkezett: {place}", "arrived at {place}"]
cab.sent.failed: ["szolgálatképtelen[, {km}]", "failed[ at {km}]"]
cab.sent.withdrawal: ["a visszavonás megismétlése", "read-back of the withdrawal"]
cab.sent.shortening: ["a rövidítés megismétlése", "read-back of the shortening"]
cab.waiting: ["{time} {text}. A forgalomirányító még nem erősítette meg.", "{time} {text}. The dispatcher has not confirmed it yet."]
cab.dismissed: ["{time} {text}. A forgalomirányító NEM fogadta el: hívja fel.", "{time} {text}. The dispatcher has NOT accepted it: ring them."]

cab.reply.sending: ["Küldés…", "Sending…"]
cab.reply.recorded: ["Rögzítve.", "Recorded."]
cab.reply.passed-on: ["Elküldve. A forgalomirányító megerősítésére vár.", "Sent. It waits for the dispatcher to confirm it."]
cab.reply.lost:
  - "Nem jött válasz: lehet, hogy megérkezett, lehet, hogy nem. Magától nem küldjük újra. Küldje el ismét, vagy telefonáljon."
  - "No answer came: it may or may not have arrived. It will not be sent again by itself. Send it again, or ring."
cab.reply.changed: ["Az engedély közben megváltozott, vagy már visszaismételték. Olvassa el újra.", "The authority has changed meanwhile, or is read back already. Read it again."]
cab.reply.mismatch: ["Hibás visszaismétlés; a forgalomirányító is látja. Olvassa el újra az engedélyt.", "That read-back is wrong, and the dispatcher sees it. Read the authority again."]
cab.reply.checked-in: ["A vonatnak már van telefonszáma. Csak a forgalomirányító módosíthatja.", "The train has a phone number already. Only the dispatcher can change it."]
cab.reply.no-news: ["Ez már rögzítve van, vagy a hely nincs a vonat előtt. Hívja a forgalomirányítót.", "That is recorded already, or the place is not ahead of the train. Ring the dispatcher."]
cab.reply.late: ["Túl sokáig volt úton, ezért nincs rögzítve. Ha még igaz, küldje el ismét.", "It was too long on its way, and is not recorded. If it is still true, send it again."]
cab.reply.too-many: ["Túl sok üzenet; ez nincs rögzítve. Hívja a forgalomirányítót.", "Too many messages; this one is not recorded. Ring the dispatcher."]
cab.reply.bad-phone: ["Ez nem telefonszám. Így írja: +36 30 000 0000.", "That is not a phone number. Write it like +36 30 000 0000."]
cab.reply.bad-km: ["Ez nem szelvény. Így írja: 320+00, vagy hagyja üresen.", "That is not a position. Write it like 320+00, or leave it empty."]
cab.reply.incomplete: ["Valami hiányzik; nincs rögzítve.", "Something is missing; it is not recorded."]
cab.reply.refused: ["Nincs rögzítve. Hívja a forgalomirányítót.", "Not recorded. Ring the dispatcher."]

# At the desk, and in the books.
cab.desk.link: ["A személyzet oldala (QR)", "Crew's link (QR)"]
cab.desk.link-of: ["{train}: a személyzet oldala", "{train}: the crew's link"]
cab.desk.link-help: ["Csak erre a vonatra és napra ({day}) szól. Akinél van, a személyzet nevében írhat.", "It is good for this train and day ({day}) alone. Whoever has it can write as the crew."]
cab.desk.open: ["Megnyitás", "Open the page"]
cab.desk.acknowledged: ["{A:number}. sz. rendelkezést a személyzet tudomásul vette ({time}).", "The crew acknowledged order {number} at {time}."]
train-sheet.code:
  - "A személyzet oldala: olvassa be telefonnal. Csak erre a vonatra és napra szól. Ha a lap elvész, szóljon a forgalomirányítónak."
  - "The crew's page: scan it with a phone. It is good for this train and day alone. If the sheet is lost, tell the dispatcher."
orders.acknowledged: ["a személyzet oldalán tudomásul véve: {time}"]
step.crew-stopped: ["{train} személyzete jelenti: megállt {place} jelzőjénél. Megerősít", "Confirm: {train}'s crew reports a stop at {place}'s signal"]
step.crew-arrived: ["{train} személyzete jelenti: megérkezett, {place}. Megerősít", "Confirm: {train}'s crew reports arrival at {place}"]
step.crew-failed: ["{train} személyzete jelenti: szolgálatképtelen[, {km}][ · {phone}]. Megerősít", "Confirm: {train}'s crew reports a failure[ at {km}][ · {phone}]"]
step.crew-withdrawal: ["{train} személyzete megismételte a visszavonást. Megerősít", "Confirm: {train}'s crew read back the withdrawal"]
step.crew-shortening: ["{train} személyzete megismételte: csak {place} jelzőjéig. Megerősít", "Confirm: {train}'s crew read back {place}'s signal only"]
step.dismiss: ["Elvet", "Dismiss"]

verb.crew-checkin: ["Bejelentkezés a személyzet oldaláról", "Check-in from the crew's page"]
help.crew-checkin: ["Csak a személyzet oldala adja. Meglévő telefonszámot nem ír felül.", "Given by the crew's page only. It never replaces a phone number."]
verb.crew-readback: ["Visszaismétlés a személyzet oldaláról", "Read-back from the crew's page"]
help.crew-readback: ["Csak a személyzet oldala adja. Visszavonásnál és rövidítésnél megerősítésre vár.", "Given by the crew's page only. That of a withdrawal or a shortening waits to be confirmed."]
verb.crew-report: ["Jelentés a személyzet oldaláról", "Report from the crew's page"]
help.crew-report: ["Csak a személyzet oldala adja. Megerősítésre vár; pályát nem szabadít fel.", "Given by the crew's page only. It waits to be confirmed, and frees no track."]
verb.crew-ack: ["Rendelkezés tudomásulvétele", "Order acknowledged"]
help.crew-ack: ["Csak a személyzet oldala adja: elolvasták a kézbesített rendelkezést.", "Given by the crew's page only: the crew has read a delivered order."]
verb.dismiss: ["Jelentés elvetése", "Dismiss a report"]
help.dismiss: ["A személyzet oldaláról jött jelentést nem erősíti meg.", "A report from the crew's page is not confirmed."]
verb.void-link: ["A hivatkozás érvénytelenítése", "Void the link"]
help.void-link: ["A vonat eddigi QR-kódja megszűnik. Az ezután nyomtatott lapon új lesz.", "The train's QR code stops working. A sheet printed afterwards has a new one."]
key.reach: ["Meddig", "How far"]
key.order: ["A rendelkezés száma", "The order's number"]
choice.into: ["behaladással", "into the station"]
choice.casualty: ["a szolgálatképtelen vonatig", "to the disabled train"]
choice.stay: ["marad", "it stays"]
choice.arrived: ["megérkezett", "it has arrived"]
choice.failed: ["szolgálatképtelen", "it has failed"]
choice.withdrawal: ["a visszavonás megismétlése", "the read-back of a withdrawal"]
choice.shortening: ["a rövidítés megismétlése", "the read-back of a shortening"]
word.casualty: ["a szolgálatképtelen vonatig", "to the disabled train"]

in-use/phone:
  - "{A:train} sz. vonatnak már van telefonszáma; az oldaláról ezt küldték: {phone}. | Hívja fel a személyzetet. Ha idegen küldte, érvénytelenítse a hivatkozást."
  - "Train {train} has a phone number already; its page sent {phone}. | Ring the crew. If a stranger sent it, void the link."
not-there/no-news:
  - "{A:train} sz. vonat jelentése már rögzítve van, vagy a hely nincs előtte; utoljára: {place}. | Hívja fel a személyzetet."
  - "Train {train}'s report is recorded already, or the place is not ahead of it; it was last at {place}. | Ring the crew."
crew-failure:
  - "{A:train} sz. vonat személyzete szolgálatképtelenséget jelent[, {km}]. | Hívja fel[: {phone}], majd erősítse meg vagy vesse el."
  - "Train {train}'s crew reports a failure[ at {km}]. | Ring them[ on {phone}], then confirm or dismiss it."
