# Refusals, alarms and notices: what is in the way | what clears it.

general-rule: ["általános szabály", "general rule"]
section-held/opposing:
  - "{stretch}: {a:other} sz. ellenvonat foglalja. | Várja meg az érkezéséről szóló jelentést, vagy vonja vissza az engedélyét."
  - "{stretch} is held by the opposing train {other}. | Wait for its arrival report, or withdraw its permission."
section-held/following:
  - "{stretch}: az elöl haladó {other} sz. vonat foglalja. | Várja meg a jelentést, hogy teljes hosszában elhagyta."
  - "{stretch} is held by {other}, the train ahead. | Wait until it is reported complete beyond it."
section-held/converging:
  - "{stretch}: a másik ágról érkező {other} sz. vonat foglalja. | Várja meg a megérkezését."
  - "{stretch} is held by {other}, from the other branch. | Wait for its arrival."
section-held/same-block:
  - "{A:other} sz. vonat ugyanebben az állomásközben van ({stretch}). | Csak a megérkezése szabadítja fel."
  - "{other} is in what counts as the same section ({stretch}). | Only its arrival frees it."
section-held/tail:
  - "{A:other} sz. vonat nem fér el {place} vágányán, a vége kilóg az állomásközbe ({stretch}). | Előbb annak kell elindulnia."
  - "{other} is longer than its track at {place}, and its tail holds {stretch}. | It must leave first."
section-held/standing:
  - "{A:other} sz. vonat az állomásközben áll: {place}. | Küldje tovább, vagy állítsa félre."
  - "{other} stands within the section, at {place}. | Send it on, or set it over into a siding."
section-held/disabled:
  - "{stretch}: {a:other} sz. szolgálatképtelen vonat áll ott. | Csak segélymozdony mehet be (segély)."
  - "{stretch} is held by the disabled train {other}. | Only a rescue engine may enter (rescue)."
section-held/not-disabled:
  - "{A:other} sz. vonatot nem jelentették szolgálatképtelennek, mozoghat. | Előbb rögzítse a jelentését."
  - "{other} has not been reported failed, and may be moving. | Record its report first."
section-held/rescue-sent:
  - "{A:train} sz. vonathoz {a:other} sz. segélymozdony indult. | Együtt mehetnek tovább (bevontat), ha a mozdony indulását, és az elágazáson való áthaladását jelentették."
  - "The rescue engine {other} has been sent to {train}. | They go on together (recover), once the engine is reported to have left, and to have passed any junction."
section-held/shows-occupied:
  - "{stretch} foglaltságot mutat. | Valakinek meg kell győződnie arról, hogy az utolsó vonat teljes egészében megérkezett (ellenőriz)."
  - "{stretch} shows occupied. | A named person must see the last train complete (inspect)."
section-held/not-clear:
  - "{stretch} nem szabad: {a:other} sz. vonat foglalja. | Várja meg, amíg elhagyja."
  - "{stretch} is not clear: {other} holds it. | Wait until it has left."
track-held:
  - "{place} {track} sz. vágányát {a:other} sz. vonat foglalja. | Adjon engedélyt csak a bejárati jelzőig, vagy más vágányra."
  - "Track {track} at {place} is held by {other}. | Give the entry signal only, or another track."
track-held/train-ahead:
  - "Az elöl haladó {other} sz. vonatot még nem jelentették a {place} utáni szolgálati helyről. | Addig csak a bejárati jelzőig mehet."
  - "{other}, the train ahead, is not yet reported beyond {place}. | Until then, give the entry signal only."
track-held/still-there:
  - "{A:train} sz. vonat {place} fővágányán áll. | Állítsa félre, vagy adjon neki új számot."
  - "{train} stands on a main track at {place}. | Set it over into a siding, or renumber it."
track-held/in-front:
  - "{place} {track} sz. vágányán {a:other} sz. vonat áll {a:train} sz. vonat előtt. | Előbb az induljon el, vagy álljon át másik vágányra."
  - "{other} stands in front of {train} on track {track} at {place}. | It must leave first, or be set over."
track-held/overfull:
  - "{A:train} és {a:other} sz. vonat együtt {amount} m; {place} {track} sz. vágánya {limit} m. | Válasszon másik vágányt."
  - "{train} and {other} are {amount} m together; track {track} at {place} has {limit} m. | Choose another track."
track-closed:
  - "{place} {track} sz. vágányára ez a vonat nem járhat be. | Válasszon másik vágányt, vagy ne nevezzen meg egyet sem."
  - "This train cannot use track {track} at {place}. | Name another track, or none."
track-needed:
  - "{place}: a fogadóvágányt meg kell nevezni. | Adja meg a vágányt."
  - "Admission to {place} must name the track. | Add the track."
track-unproven/unused:
  - "{place} {track} sz. vágányán {time} óta nem volt mozgás. | A helyszínen ellenőrizni kell (ellenőriz), vagy válasszon másikat."
  - "Track {track} at {place} has not been used since {time}. | Have it inspected on site (inspect), or choose another."
track-unproven/shows-occupied:
  - "{place} {track} sz. vágánya foglaltságot mutat. | Győződjön meg róla, hogy szabad (ellenőriz)."
  - "Track {track} at {place} shows occupied. | Have it proved clear (inspect)."
poor-visibility:
  - "Korlátozott a távolbalátás, és {a:track} sz. vágány foglalt. | Válasszon szabad vágányt."
  - "Visibility is poor, and track {track} is occupied. | Choose a free track."
points-unlocked:
  - "{place} váltói fel vannak oldva: {person}, {until}-ig. | Várja meg a visszazárás bejelentését."
  - "The points at {place} are released to {person} until {until}. | Wait for the report that they are locked again."
points-unlocked/keys-out:
  - "{item}: {person} vitte el, {until}-ig. | Előbb vegye vissza."
  - "{item}: out with {person} until {until}. | Take them back first."
points-undetected:
  - "{place} váltóinak nincs végállás-ellenőrzése[: {text}]. | Két dolgozónak biztonsági betéttel le kell zárnia (betét)."
  - "The points at {place} are not detected[: {text}]. | Two people must clamp them (clamp)."
shunting:
  - "{place}: tolatás folyik[ {a:other} sz. vonattal][, {until}-ig]. | Várja meg a befejezés bejelentését."
  - "{place} is shunting[ with {other}][ until {until}]. | Wait for the report that it has ended."
possession:
  - "{stretch}: vágányzár, felelőse {person}, {until}-ig. | Csak az ő szavára nyitható meg; munkavonat az ő engedélyével mehet be."
  - "{stretch} is in {person}'s possession until {until}. | It ends on the holder's word; a works train may enter on it."
isolated:
  - "{stretch}: a felsővezeték ki van kapcsolva ({person}). | Villamos vontatás a bekapcsolás után lehet."
  - "The catenary of {stretch} is isolated ({person}). | Electric trains wait until it is energised."
emergency:
  - "A vonal {time} óta vészhelyzet miatt áll. | Ha minden vonat biztonságban van, oldja fel."
  - "The line has been held for an emergency since {time}. | Lift it once every train is safe."

no-permission:
  - "{A:train} sz. vonatnak nincs engedélye {ra:to}. | Előbb kérjen engedélyt."
  - "{train} has no permission to {to}. | Get that desk's permission first."
no-permission/beyond:
  - "{A:train} sz. vonat engedélye ennél kevesebbre vagy más vágányra szól. | Adjon az engedéllyel egyezőt, vagy kérjen újat."
  - "{train}'s permission is for less than this, or for another track. | Keep to it, or get a new one."
not-there/not-next:
  - "{A:train} sz. vonat következő állomása {from} után {to}. | Oda adjon engedélyt."
  - "{train}'s next station after {from} is {to}. | Give it that."
not-there/ended:
  - "{A:train} sz. vonat útja {place} állomásig tart. | Tovább új számmal mehet (átszámoz)."
  - "{train}'s run ends at {place}. | It goes on under a new number (renumber)."
not-there/not-admitted:
  - "{A:train} sz. vonat még nem haladhat be: {from}. | Előbb arra adjon menetengedélyt."
  - "{train} has no authority into {from} yet. | Give that first."
not-there/siding:
  - "{A:train} sz. vonat {place} {track} sz. mellékvágányán áll. | Előbb álljon át fővágányra."
  - "{train} stands in siding {track} at {place}. | Set it over to a main track first."
not-there/already-given:
  - "{A:train} sz. vonatnak már van más engedélye {ra:to}. | Előbb vonja vissza."
  - "{train} already holds a different grant, to {to}. | Withdraw that first."
not-there/elsewhere:
  - "{A:train} sz. vonat nincs ott, és nem is arra tart: {place}. | Ellenőrizze a vonatszámot és a helyet."
  - "{train} is not at or bound for {place}. | Check the number and the place."
not-there/not-towards:
  - "{A:train} sz. mozdony nem {a:other} sz. vonat állomásköze előtt áll, vagy nem arra tart. | Előbb küldje a szomszédos állomásra."
  - "{train} does not stand facing the section that {other} is in. | Bring it to the station next to it first."
not-there/at-station:
  - "{A:train} sz. vonat nincs a nyílt vonalon. | Állomásról menetengedéllyel indul."
  - "{train} is not on the open line. | From a station it leaves by authority."
not-there/disabled:
  - "{A:train} sz. vonat szolgálatképtelen. | Ha újra halad, rögzítse az indulását; különben küldjön segélyt."
  - "{train} is disabled. | If it is moving again, record its departure; otherwise send a rescue engine."
under-way:
  - "{A:train} sz. vonat már elindult. | Ezt csak álló vonattal lehet; veszély esetén használja a vészhelyzet gombot."
  - "{train} has left. | This is for a standing train; in danger, use the emergency control."
under-way/granted:
  - "{A:train} sz. vonatnak engedélye van {ra:to}. | Előbb vonja vissza."
  - "{train} holds track to {to}. | Withdraw that first."
under-way/dictation:
  - "{A:train} sz. vonat halad: diktálni csak álló vonatnak lehet. | Állítsa meg, vagy közölje telefonon."
  - "{train} is moving, and orders are dictated only to a standing train. | Stop it, or tell the driver by phone."
readback-mismatch:
  - "Nem ezt kapta {a:train} sz. vonat, hanem: {to}, {text}[, {track} sz. vágány]. | Mondja el újra, és ismételtesse meg."
  - "That is not what {train} was given: {to}, {text}[, track {track}]. | Say it again, and have it repeated."
readback-mismatch/withdrawal:
  - "{A:train} sz. vonat menetengedélyét visszavonták, de a személyzet ezt még nem ismételte meg. | Ismételtesse meg a visszavonást."
  - "{train}'s authority is withdrawn, and the crew has not repeated that. | Have the withdrawal read back."
readback-mismatch/shortening:
  - "{A:train} sz. vonat még nem olvasta vissza, hogy csak a bejárati jelzőig mehet ({to}). | Előbb ezt olvastassa vissza."
  - "{train} has not read back that it may go only to the signal of {to}. | Get that read back first."
under-way/stop-unheard:
  - "{A:train} sz. vonat még nem kapta meg a megállási rendelkezést, ezért elindulhat. | Előbb állítsa meg."
  - "{train} has not yet been told to stop, and may move. | Stop it first."
no-run-through/coupled:
  - "{A:train} sz. vonat {a:other} sz. vonattal együtt közlekedik. | Akkor mehet tovább, ha mindkettő megérkezett."
  - "{train} is in a rescue with {other}. | It may go further once both have arrived."
readback-mismatch/nothing:
  - "{A:train} sz. vonatnak nincs menetengedélye. | Közölje vele, hogy nem indulhat."
  - "{train} holds no authority. | Tell the crew that it may not move."
order-needed:
  - "{A:train} sz. vonat részére Írásbeli rendelkezést kell kézbesíteni. | Előbb kézbesítse."
  - "{train} is owed a written order. | Deliver it first."
must-stop:
  - "{A:train} sz. vonatnak meg kell állnia {to} bejárati jelzőjénél. | Adjon menetengedélyt a jelzőig, és a megállás jelentése után engedje be."
  - "{train} must stop at {to}'s entry signal. | Give it the signal only, and admit it once it has reported standing there."
no-run-through:
  - "{A:train} sz. vonat nem haladhat át: {from}. | A megérkezése után adjon menetengedélyt."
  - "{train} may not run through {from}. | Give it authority once it has arrived."
no-run-through/overtaking:
  - "{place}: megelőzés csak rendkívüli esemény miatt lehet. | Adja meg az okát."
  - "At {place} a train is put aside for overtaking only in an emergency. | State the reason."
too-early:
  - "Az előzőleg engedélyezett {other} sz. vonat még nem indult el: {place}. | Várja meg az indulását."
  - "{other}, permitted before it on this track, has not left {place}. | Wait until it has."
too-early/late-entry:
  - "{time}-kor ez még így volt; csak {until}-kor szűnt meg. | Ellenőrizze az időpontot. Ha valóban akkor hangzott el, írja be szabad bejegyzésként."
  - "That was still so at {time}, and ended only at {until}. | Check the time. If it really was given then, record that as a note."
speed-needed:
  - "A behaladási engedélyben a sebességet is közölni kell: {to}. | Adja meg a sebességet."
  - "Admission to {to} must name the speed. | Add the speed."
not-there/run-over:
  - "{A:train} sz. vonat már végigközlekedett; célállomása: {place}. | Ellenőrizze a vonatszámot."
  - "{train} has run to its end, at {place}. | Check the number."
nothing-open/not-moving:
  - "{A:train} sz. vonat nem indulhat, vagy már meg van állítva. | Ellenőrizze a vonatszámot."
  - "{train} is not free to move, or is being stopped already. | Check the number."

no-meet/place:
  - "{place}: itt nem lehet vonatkeresztezés. | Válasszon keresztező állomást."
  - "Trains cannot cross at {place}. | Choose a crossing station."
no-meet/same-direction:
  - "{A:train} és {a:other} sz. vonat egy irányba tart. | Ellenőrizze a vonatszámokat."
  - "{train} and {other} run the same way. | Check the numbers."
no-meet/off-route:
  - "{A:train} sz. vonat nem várhat itt: {place}. Nem érinti, vagy az engedélye már azon túlra szól. | Válasszon más helyet, vagy vonja vissza az engedélyt."
  - "{train} cannot wait at {place}: it does not go there, or holds track beyond it. | Choose another place, or withdraw first."
meet-needed:
  - "{A:other} sz. ellenvonat is ott áll vagy oda tart: {to}. | Jelölje ki a keresztezést és a behaladási sorrendet."
  - "The opposing train {other} stands at or is bound for {to}. | Arrange the meet, and who enters first."
meet-pending:
  - "{A:train} sz. vonat {a:other} sz. vonattal keresztezik: {place}. | Várja meg, vagy helyezze át a keresztezést."
  - "{train} is to cross {other} at {place}. | Wait for it, or move the meet."
entry-conflict/entering:
  - "{A:other} sz. vonat éppen behalad: {to}. | A megérkezéséig csak a bejárati jelzőig mehet."
  - "{other} is entering {to}. | Until it has arrived, give the entry signal only."
entry-conflict/enters-first:
  - "{A:other} sz. vonat jár be elsőként: {to}. | A megérkezéséig csak a bejárati jelzőig mehet."
  - "{other} enters {to} first. | Until it has arrived, give the entry signal only."
entry-conflict/not-stopped:
  - "Nincs igazolva, hogy {a:other} sz. vonat megállt: {to}. | Győződjön meg róla, és igazolja."
  - "{other} is not confirmed stopped at {to}. | Make sure, and confirm it."
entry-conflict/approaching:
  - "{A:other} sz. vonat úton van {to} felé. | Várja meg a megérkezését."
  - "{other} is on its way to {to}. | Wait for its arrival."
doors-open:
  - "{A:other} sz. vonat utasai még a vágányon lehetnek: {to}. | Várja meg a jelentést, hogy az ajtók zárva vannak."
  - "{other}'s passengers may be on the track at {to}. | Wait for its report that the doors are closed."

train-limit/length:
  - "{A:train} sz. vonat {amount} m hosszú, a határ {limit} m. | Rövidebb vonat mehet."
  - "{train} is {amount} m long; the limit is {limit} m. | It must be shortened."
train-limit/axle-load:
  - "{A:train} sz. vonat tengelyterhelése {amount} t, a határ {limit} t. | Ezen a vonalon nem közlekedhet."
  - "{train}'s axle load is {amount} t; the limit is {limit} t. | It cannot run here."
train-limit/gauge:
  - "{A:train} sz. vonat {text} típusú küldeménye itt nem továbbítható. | Ki kell sorozni."
  - "{train}'s out-of-gauge type {text} may not run here. | The load must be taken out."
train-limit/formation:
  - "{A:train} sz. vonat: {text}. Ez itt nem közlekedhet. | Más összeállítás kell."
  - "{train}: {text}, which may not run here. | It must be formed differently."
train-limit/track:
  - "{A:train} sz. vonat ({amount} m) nem fér el {place} {track} sz. vágányán ({limit} m). | A másik vonat járjon be elsőként, vagy válasszon más helyet."
  - "{train} ({amount} m) does not fit track {track} at {place} ({limit} m). | Let the other train in first, or choose another place."
train-limit/speed:
  - "{A:train} sz. vonat itt legfeljebb {limit} km/h-val haladhat, nem {speed} km/h-val. | Kisebb sebességet adjon meg."
  - "{train} may run at {limit} km/h at most here, not {speed}. | Give a lower speed."
missing-equipment/shunting:
  - "{place}: a tolatáshoz kell {item}. | Nevezze meg a vonatot, amelynél van, vagy adja ki a tolatást végzőnek."
  - "Shunting at {place} needs {item}. | Name the train that holds it, or hand it to the person who shunts."
no-checkin:
  - "{A:train} sz. vonat mozdonyvezetője nem jelentkezett be. | Vegye a bejelentkezését a telefonszámával."
  - "{train}'s driver has not checked in. | Take the check-in, with a phone number."
missing-equipment/keys:
  - "Nincs igazolva, hogy {a:train} sz. vonaton megvannak az egységes kulcsok. | Igazolja, vagy adjon át tartalékot."
  - "{train} is not confirmed to have the standard keys. | Confirm them, or lend a spare set."
missing-equipment/item:
  - "{A:train} sz. vonat személyzeténél nincs: {item}. | Adja át."
  - "{train}'s crew does not hold: {item}. | Hand it over."
no-declaration:
  - "{A:train} sz. vonathoz nincs nyilatkozat a jelzőőrökről. | Kérje be a vasútvállalattól, és igazolja."
  - "There is no declaration of flagmen for {train}. | Get it from the operator, and confirm it."
not-secured:
  - "{A:train} sz. vonat nem jelentette, hogy a járművek és a berendezés biztosítva vannak. | Kérje a jelentést, és igazolja."
  - "{train} has not reported vehicles and equipment secured. | Get that report, and confirm it."
missing-crew:
  - "{A:train} sz. vonaton nincs vonali tolatásvezető. | Nélküle nem közlekedhet."
  - "{train} has no foreman on board. | It cannot run without one."
missing-crew/shunting:
  - "{A:train} sz. vonaton csak mozdonyvezető van. | Tolatáshoz tolatásvezető kell; egyedül csak motorvonat állhat át."
  - "{train} has a driver alone. | Shunting needs a foreman; only a railcar may change ends without."
one-movement:
  - "{A:other} sz. vonat a vonalon van. | Várja meg, amíg visszaér: {place}."
  - "{other} is out on the branch. | Wait until it is back at {place}."
no-track-report:
  - "Ezen a héten még nem jelentették, hogy a pálya járható. | Vegye a vonalgondozó jelentését."
  - "The track has not been reported passable this week. | Take the track walker's report."
night:
  - "Éjszaka nem indítható vonat. | Ma {time} és {until} között lehet."
  - "No train starts at night. | Daylight today is from {time} to {until}."

batch-size:
  - "{amount} vonat; egyszerre legfeljebb {limit} kaphat engedélyt. | Hagyja a többit a következő kérésre."
  - "{amount} trains; at most {limit} go in one exchange. | Leave the rest for the next."
batch-span:
  - "Az első és az utolsó indulás között {amount} perc van; legfeljebb {limit} lehet. | Hagyja az utolsót a következő kérésre."
  - "{amount} minutes from first to last departure; at most {limit} are allowed. | Leave the last for the next exchange."
batch-mixed:
  - "A vonatok nem ugyanazon a vágányon, nem ugyanarra mennek. | Kérjen nekik külön engedélyt."
  - "The trains do not share one track and direction. | Ask for them separately."
batch-mixed/order:
  - "A vonatok nem az indulási idejük sorrendjében állnak. | Rendezze őket közlekedési sorrendbe."
  - "The trains are not in the order of their times. | Put them in running order."
batch-conditions/section:
  - "{from} és {to} között nincs egyidejű engedélykérés. | Kérjen vonatonként."
  - "There is no simultaneous permission from {from} to {to}. | Ask for one train at a time."
batch-conditions/fault:
  - "Hibás: {object}. | A javításig vonatonként kérjen engedélyt."
  - "Failed: {object}. | Ask for one train at a time until it is repaired."
batch-conditions/wrong-track:
  - "Helytelen vágányra csak vágányzár mellett kérhető egyidejű engedély. | Kérjen vonatonként."
  - "The wrong track takes a simultaneous permission only beside a possession. | Ask for one train at a time."
batch-conditions/restricted:
  - "{A:train} sz. vonat küldeménye nyíltvonali korlátozással jár. | Kérjen neki külön engedélyt."
  - "{train}'s consignment restricts running on the open line. | Ask for it separately."
batch-conditions/length:
  - "{A:train} sz. vonat hosszát is közölni kell. | Vegye fel a vonatot újra, a hosszával."
  - "{train}'s length must be said. | Declare the train again, with its length."
batch-void/not-withdrawn:
  - "{A:train} sz. vonat engedélye érvénytelenné vált. | Vonja vissza, és kérjen újat."
  - "{train}'s permission is void. | Withdraw it, and ask anew."

witness-needed:
  - "A hangrögzítő nem működik. | Vonjon be tanút, és adja meg a nevét."
  - "The recorder has failed. | Bring in a witness, and give the name."
second-signature:
  - "Mindkét forgalomirányítónak alá kell írnia. | Adja meg az ellenjegyző nevét."
  - "Both dispatchers must sign. | Give the second one's name."
second-signature/two-people:
  - "{place}: a váltót két külön dolgozó zárja le. | Nevezze meg a másodikat."
  - "The points at {place} are clamped by two different people. | Name the second."
consent-needed:
  - "{stretch}: hiányzik a hozzájárulás: {party}. | Kérje meg, és tüntesse fel."
  - "{stretch} needs the consent of {party}. | Get it, and name it."
not-holder:
  - "{stretch} felelőse {person}. | Csak az ő szava számít."
  - "The holder of {stretch} is {person}. | Only the holder's word counts."
train-approaching:
  - "{A:other} sz. vonatnak engedélye van oda vagy onnan: {place}. | Várja meg, vagy vonja vissza az engedélyét."
  - "{other} is free to run to or from {place}. | Wait for it, or withdraw its permission."
train-approaching/on-line:
  - "{A:other} sz. vonat a vonalon van. | {item}: csak vonatmentes időben adható ki."
  - "{other} is out on the line. | {item} go to workers only in train-free time."
no-shunting:
  - "{place}: itt ez a vonat nem tolathat. | Válasszon más helyet."
  - "This train may not shunt at {place}. | Choose another place."
no-shunting/not-allowed:
  - "{place}: {a:train} sz. vonat most nem tolathat. | Előbb engedélyezze neki a tolatást."
  - "{train} is not allowed to shunt at {place} just now. | Allow it first, naming the train."
no-stabling:
  - "Itt nem hagyható jármű[: {place}][, {track} sz. vágány]. | Válasszon tárolásra kijelölt vágányt."
  - "Vehicles may not be left there[: {place}][, track {track}]. | Choose a track that is meant for it."
reason-needed:
  - "A különleges kezelés okát elő kell jegyezni. | Adja meg az okát."
  - "A special operation goes into the fault book with its reason. | State the reason."
reason-needed/proof:
  - "Meg kell győződni arról, hogy a váltó szabad. | Nevezze meg, ki látta."
  - "The points must be proved clear. | Name who has seen it."
no-call-on:
  - "{place} felé mindkét irányból jön vonat: {train} és {other}. | Hívójelzés helyett élőszóval engedje tovább, a vágány megnevezésével."
  - "{train} and {other} approach {place} from both sides. | Instead of a call-on, give spoken authority that names the onward track."
not-staffed:
  - "{place}: nincs jelenlétes forgalmi szolgálattevő. | Előbb rögzítse a szolgálatba lépését."
  - "There is no dispatcher on site at {place}. | Record one first."

nothing-open:
  - "Nincs ilyen nyitott tétel: {text}. | Ellenőrizze a helyet vagy a számot."
  - "Nothing open matches: {text}. | Check the place or number."
in-use/number:
  - "Már van {train} sz. vonat: {place}. | Válasszon más számot, vagy mondja le azt."
  - "There is already a train {train}, at {place}. | Choose another number, or cancel that one."
in-use/item:
  - "{item}: ki van adva[ {a:other} sz. vonatnak][ ({person})]. | Akkor vehető vissza, ha a vonat áll, és nincs engedélye."
  - "{item}: out[ with {other}][ ({person})]. | Take it back first, from a train that stands without authority."
in-use/line:
  - "Az új vonalfájl megváltoztatná azt, amin ez áll: {matter}. | Várja meg, amíg lezárul."
  - "The new line file would change what this rests on: {matter}. | Wait until it has ended."
handover-open:
  - "Még nincs átvéve: {matter}. | Vegye át: átvesz {number}."
  - "Not yet accepted: {matter}. | Accept it: accept {number}."
handover-open/desk-held:
  - "A szolgálatot {person} látja el. | Kezdje meg az átadást."
  - "The desk is {person}'s. | Begin a handover."
cannot-strike/in-force:
  - "{A:amount}. bejegyzés érvényben van, és mások számítanak rá. | A saját parancsával szüntesse meg, például visszavonással, és írjon helyesbítő bejegyzést."
  - "Entry {amount} is in force, and others rely on it. | End it by its own command, such as withdraw, and add a correcting note."
cannot-strike/later-report:
  - "{A:amount}. bejegyzésre egy későbbi épül[ ({number}.)]. | Előbb azt húzza át."
  - "A later entry[, {number},] builds on entry {amount}. | Strike that one first."
cannot-strike/nothing:
  - "{A:amount}. bejegyzés nem húzható át: elutasított, már áthúzott, vagy túl régi. | Írjon helyesbítő bejegyzést."
  - "Entry {amount} cannot be struck: it was refused, is struck already, or is too old. | Add a correcting note."

no-authority:
  - "{A:train} sz. vonat menetengedély nélkül haladt: {from}–{to}. | Azonnal állítsa meg[: {phone}]."
  - "{train} has moved without authority, {from}–{to}. | Stop it at once[: {phone}]."
section-held/two-trains:
  - "Két vonat egy állomásközben: {train} és {other}, {stretch}. | Állítsa meg {a:train}[ és {a:text}] sz. vonatot."
  - "Two trains in one section: {train} and {other}, {stretch}. | Stop {train}[ and {text}]."
section-held/casualty-elsewhere:
  - "{A:other} sz. vonat nem ott áll, ahová {a:train} sz. segélymozdonyt küldték, hanem {a:km} szelvényben. | Állítsa meg a mozdonyt, majd küldje újra."
  - "{other} stands at {km}, and not where the rescue engine {train} was sent. | Stop the engine, and then send it again."
track-held/two-trains:
  - "{A:train} sz. vonat foglalt vágányra tart: {place} {track}, ott van {a:other} sz. vonat. | Állítsa meg."
  - "{train} is bound for track {track} at {place}, which {other} holds. | Stop it."
possession/train-inside:
  - "{A:train} sz. vonat vágányzárba tart: {stretch}. | Állítsa meg, és figyelmeztesse a felelőst: {person}."
  - "{train} is bound into the possession {stretch}. | Stop it, and warn {person}."
points-unlocked/train-approaching:
  - "{A:train} sz. vonat feloldott váltók felé tart: {place}. | Állítsa meg."
  - "{train} is bound for the released points at {place}. | Stop it."
points-unlocked/keys-out-ahead:
  - "{A:train} sz. vonat útjában a váltók kulcsai kint vannak: {item} ({person}). | Állítsa meg."
  - "{train} is bound for points whose keys are out: {item} ({person}). | Stop it."
points-undetected/train-approaching:
  - "{A:train} sz. vonat {place} végállás nélküli váltói felé tart. | Állítsa meg."
  - "{train} is bound for the undetected points at {place}. | Stop it."
track-held/vehicles-ahead:
  - "{A:train} sz. vonat {place} {track} sz. vágányára tart, ahol járművek állnak. | Állítsa meg."
  - "{train} is bound for track {track} at {place}, where vehicles have been left. | Stop it."
track-unproven/train-approaching:
  - "{A:train} sz. vonat foglaltságot mutató vágány felé tart: {object}. | Állítsa meg."
  - "{train} is bound for track that shows occupied: {object}. | Stop it."
isolated/train-approaching:
  - "{A:train} sz. villamos vonat feszültségmentes szakasz felé tart: {stretch}. | Állítsa meg, és értesítendő: {person}."
  - "The electric train {train} is bound for the isolated {stretch}. | Stop it, and warn {person}."
poor-visibility/train-approaching:
  - "{A:train} sz. vonat korlátozott távolbalátásnál tart {place} foglalt {track} sz. vágányára. | Állítsa meg."
  - "{train} is bound for the occupied track {track} at {place} in poor visibility. | Stop it."
entry-conflict/two-trains:
  - "Egyszerre két vonat járhat be, {place}: {train} és {other}. | Állítsa meg mindkettőt."
  - "{train} and {other} may both be entering {place}. | Stop both."
possession/two-holders:
  - "{stretch}: két vágányzár van egyszerre érvényben; az egyik felelőse {person}. | Értesítse mindkét felelőst."
  - "{stretch} is in two possessions at once, one of them {person}'s. | Warn both holders."
shunting/endangered:
  - "{place}: a tolatás veszélyben van[ ({train} sz. vonat)]. | Állíttassa le[: {phone}]."
  - "The shunting at {place} is in danger[ (train {train})]. | Have it stopped[: {phone}]."
no-authority/stopped:
  - "{A:train} sz. vonat a megállítása után új engedély nélkül továbbhaladt. | Hívja fel[: {phone}]."
  - "{train} has moved on since it was stopped, with no new authority. | Ring it[: {phone}]."
no-authority/before-given:
  - "{A:train} sz. vonat {time}-kor már úton volt, de engedélye csak {until}-tól van. | Ellenőrizze mindkét időpontot."
  - "{train} was under way at {time}, but its authority dates from {until}. | Check both times."
no-authority/struck:
  - "{A:train} sz. vonat az áthúzott {number}. bejegyzés alapján kapott engedélyt. | Állítsa meg[: {phone}]."
  - "{train} was told to go on the strength of entry {number}, which is struck out. | Stop it[: {phone}]."
night/left:
  - "{A:train} sz. vonat sötétben indult el, {from}–{to}. | Állítsa meg[: {phone}]."
  - "{train} has left in the dark, {from}–{to}. | Stop it[: {phone}]."
no-track-report/left:
  - "{A:train} sz. vonat e heti pályajelentés nélkül indult el, {from}–{to}. | Állítsa meg[: {phone}]."
  - "{train} has left without this week's track report, {from}–{to}. | Stop it[: {phone}]."
no-permission/passed:
  - "{A:train} sz. vonat engedély nélkül haladt tovább: {from}. | Állítsa meg[: {phone}], és kérjen engedélyt."
  - "{train} has gone on past {from} without permission. | Stop it[: {phone}], and get permission."
batch-void/order:
  - "{A:train} sz. vonat soron kívül indult; érvénytelen ezek engedélye: {text}. | Vonja vissza, és kérjen újat."
  - "{train} has left out of turn; void: the permissions of {text}. | Withdraw them, and ask anew."
batch-void/fault:
  - "Megszűnt az egyidejű engedély egyik feltétele; érvénytelen ezek engedélye: {text}. | Vonja vissza, és kérjen újat."
  - "A condition of simultaneous permission is lost; void: the permissions of {text}. | Withdraw them, and ask anew."
overdue:
  - "{until} óta nincs jelentés:[ {train} sz. vonat,][ {place}][ {stretch}][ {item}][ ({person})]. | Hívja fel[: {phone}]. A pálya foglalt marad."
  - "No report since {until}:[ train {train},][ {place}][ {stretch}][ {item}][ ({person})]. | Ring them[: {phone}]. The track stays held."
clock/forward:
  - "A kiszolgáló órája {amount} percet ugrott előre. | Vesse össze a pontos idővel, és ellenőrizze a határidőket. Az engedélyek érvényben maradnak."
  - "The server's clock has jumped {amount} min forward. | Check it against the right time, and check the deadlines. Every permission stands."
clock/back:
  - "A kiszolgáló órája {amount} percet ugrott vissza. | Vesse össze a pontos idővel, és ellenőrizze a határidőket. Az engedélyek érvényben maradnak."
  - "The server's clock has jumped {amount} min back. | Check it against the right time, and check the deadlines. Every permission stands."
clock/apart:
  - "A kiszolgáló órája {amount} perccel eltér az adatbázisétól. | Vesse össze a pontos idővel, és szóljon az üzemeltetőnek."
  - "The server's clock is {amount} min off the database's. | Check it against the right time, and tell whoever runs the server."
emergency/raised:
  - "Vészhelyzet: a vonal áll.[ Veszélyben: {text}.] | Állítson meg minden vonatot."
  - "Emergency: the line is held.[ In danger: {text}.] | Stop every train."

lock-in:
  - "Ezután ezek a vonatok nem tudnák kikerülni egymást: {text}. | Valamelyiknek vissza kellene tolnia; inkább várjon."
  - "After this, these trains could not pass each other: {text}. | One would have to set back; better wait."
look-alike:
  - "Összetéveszthető számok: {train} és {other}. | Mondja számjegyenként."
  - "Look-alike numbers: {train} and {other}. | Say them digit by digit."
nothing-stopped:
  - "A jelentés egy vonatot sem állít meg. Mozoghat: {text}. | Ha veszélyben vannak, állítsa meg őket, vagy használja a VÉSZHELYZET gombot."
  - "This report stops no train. These may be moving: {text}. | If they are in danger, stop them, or use EMERGENCY."
above-slow-spot:
  - "{A:train} sz. vonat útjában {limit} km/h-s lassújel van: {stretch}. | Mondja meg, hogy ott ez érvényes, nem a {speed} km/h."
  - "{train} has a slow spot of {limit} km/h ahead, {stretch}. | Say that this holds there, and not {speed} km/h."
long-train:
  - "{A:train} sz. vonat {amount} m, hosszabb, mint {limit} m. | Számoljon azzal, hogy nem fér el."
  - "{train} is {amount} m, longer than {limit} m. | Allow for it not fitting."
dusk:
  - "{A:train} sz. vonat legkorábban {time}-kor ér vissza, a nap {until}-kor nyugszik. | Fontolja meg a halasztást."
  - "{train} cannot be back before {time}; the sun sets at {until}. | Consider putting it off."
repeated:
  - "Ezt {a:train} sz. vonatról már tudjuk (utolsó helye: {place}). | Ellenőrizze a vonatszámot."
  - "This is known of {train} already (last at {place}). | Check the number."
nothing-owed: ["{A:train} sz. vonatnak nincs kézbesítendő rendelkezése.", "{train} is owed no order."]
order-owed:
  - "{A:train} sz. vonat részére Írásbeli rendelkezést kell kézbesíteni. | Már elindult: hívja fel."
  - "{train} is owed a written order. | It has left: ring it."
order-of-entry:
  - "{A:other} sz. vonat már bent van vagy behaladhat: {place}. | Valójában az lesz az első."
  - "{other} is in {place} already, or free to enter. | In fact it will be first."
unknown-track:
  - "{A:other} sz. vonat is ott áll ({to}), nem tudni, melyik vágányon. | Rögzítse a vágányát."
  - "{other} stands at {to} on a track that is not known. | Record its track."
unknown-track/in-front:
  - "{A:train} sz. vonat előtt másik vonat állhat ({to}): {a:other} sz. vonat vágánya nem ismert. | Állítsa meg, és rögzítse a vágányt."
  - "{train} may have another train in front of it at {to}: the track of {other} is not known. | Stop it, and record that track."
section-held/in-doubt:
  - "{A:other} sz. vonatról ellentmondó jelentés jött; még itt is lehet: {stretch}. | Húzza át a téves jelentést, vagy igazolja, hogy a jelentett helyen áll."
  - "The reports of {other} disagree, and it may still be on {stretch}. | Strike out the wrong one, or confirm it stopped where it was reported."
section-held/own-place-in-doubt:
  - "Nem biztos, hol van {a:train} sz. vonat; itt is lehet: {stretch}. | Állítsa meg, kérdezze meg, hol áll, és igazolja."
  - "It is not certain where {train} is: it may be on {stretch}. | Stop it, ask where it stands, and confirm it stopped."
track-held/vehicles:
  - "{place} {track} sz. vágányán visszahagyott járművek állnak. | Válasszon másikat, vagy ellenőriztesse, hogy szabad."
  - "Vehicles have been left on track {track} at {place}. | Choose another, or have it seen clear (inspect)."
no-shunting/forbidden:
  - "{place}: tilos {text}. | Ez itt nem engedélyezhető."
  - "{place} allows no {text}. | It cannot be permitted here."
emergency/moved:
  - "{A:train} sz. vonat a vészhelyzet alatt elindult. | Azonnal állítsa meg[: {phone}]."
  - "{train} has left while the line is held. | Stop it at once[: {phone}]."
left-first:
  - "{A:train} sz. vonat {a:other} sz. vonat előtt indult el, pedig {place} bejárata azé. | Azt is csak a bejárati jelzőig engedje; azután ez járhat be."
  - "{train} has left before {other}, which holds the entry at {place}. | Cut {other} back to the entry signal; then {train} can be admitted."
arrived-first:
  - "{A:other} sz. vonat ugyanezen a vágányon {a:train} sz. előtt haladt, de nincs jelentve, hogy megérkezett: {place}. | Ellenőrizze a vonatszámot, vagy rögzítse annak érkezését is."
  - "{other} was in front of {train} on the same track, and has not been reported at {place}. | Check the number, or record its arrival too."
speed-unsaid:
  - "{A:train} sz. vonat személyzetével a sebességet is közölni kell. | Mondja meg; legközelebb írja be az engedélyhez."
  - "{train}'s crew must be told the speed too. | Say it, and enter it with the next such authority."
more-to-clamp:
  - "{place}: egy másik váltó még nincs lezárva[: {text}]. | Minden hibás váltóra külön betét kell."
  - "Another set of points at {place} is not yet clamped[: {text}]. | Each failed set needs a clamp of its own."
crew-away/no-note:
  - "{A:train} sz. vonat nincs szolgálati helyen ({stretch}), így nem vehette át: {item}. | Írja a megjegyzésbe, hogyan jut el hozzá."
  - "{train} is not at a desk, but at {stretch}, so its crew cannot have taken {item}. | Say in the note how it reaches them."
back-without-crew:
  - "{item}: {a:other} sz. vonat személyzeténél van, itt: {stretch}. | Ha más úton került vissza, írja a megjegyzésbe, hogyan."
  - "{item}: with the crew of {other}, at {stretch}. | If it has come back another way, say how in the note."
shared-track:
  - "{place} {track} sz. vágányán már áll {a:other} sz. vonat. | Ha nem így van, húzza át, és adja meg a vágányt."
  - "{other} already stands on track {track} at {place}. | If that is not so, strike this out and name the track."
km-outside: ["{A:km} sz. szelvény nem itt van: {stretch}. | Kérdezze meg újra.", "{km} is not on {stretch}. | Ask again."]
cannot-strike/earlier-line-file:
  - "A bejegyzés a vonalfájl cseréje előtti, ezért nem húzható át. | Jegyezze fel a helyesbítést, és rögzítse a vonat valós helyét."
  - "The entry is from before the line file was changed, so it cannot be struck out. | Note the correction, and record where the train really is."
second-signature/own:
  - "{person} az első aláíró. | A második aláírás a másik forgalomirányítóé."
  - "{person} gives the first signature. | The second is the other dispatcher's."
train-limit/no-catenary:
  - "{A:train} sz. vonat villamos vontatású, de itt nincs felsővezeték: {stretch}. | Dízelmozdonnyal továbbítható."
  - "{train} is electric, and {stretch} has no catenary. | It needs a diesel engine."
points-unlocked/left:
  - "{A:train} sz. vonat elindult, de {place} váltói még fel vannak oldva. | Hívja fel, és zárassa le a váltókat.[ {phone}]"
  - "{train} has left while the points of {place} are released. | Ring it, and have the points locked.[ {phone}]"
not-secured/left:
  - "{A:train} sz. vonat elindult, de a visszahagyott járművek biztosítását nem jelentette ({place}). | Hívja fel.[ {phone}]"
  - "{train} has left {place} without reporting the vehicles there secured. | Ring it.[ {phone}]"
order-outdated:
  - "{A:train} sz. vonat írásbeli rendelkezése nem {a:track}. sz. vágányról szól ({place}). | Kézbesítse az újat."
  - "{train}'s written order does not name track {track} at {place}. | Deliver the new one."
batch-untimed:
  - "{A:train} sz. vonat indulási ideje hiányzik, így az időkorlát nem ellenőrizhető. | Írja az időt a vonatszám után: 2@6:15."
  - "{train} has no expected time, so the time limit is unchecked. | Write the time after its number: 2@6:15."
flagmen-again:
  - "A jelzőőrök nyilatkozata {a:train} sz. vonat odaútjára szólt. | Kérjen újat, mielőtt az útátjárókhoz ér."
  - "The flagmen were declared for {train}'s run out. | Get a new declaration before it reaches their crossings."
no-run-through/booked-stop:
  - "{A:train} sz. vonat menetrend szerint megáll: {from}. | Az érkezése után kaphat újabb engedélyt."
  - "{train} is booked to stop at {from}. | It gets further authority once it has arrived."
no-exam:
  - "{person} nem rendelkezik érvényes vizsgával erre a vonalra. | A vizsgát és a lejáratát az adminisztrátor rögzíti."
  - "{person} has no valid exam for this line. | An administrator records the exam and its expiry."
not-on-duty:
  - "Nincs szolgálatban ezen a munkahelyen: {party}.[ A szolgálatot {person} látja el.] | Előbb vegye át a szolgálatot."
  - "You do not hold the desk {party}.[ {person} does.] | Take the desk first."
not-on-duty/other-name:
  - "Ön {person} néven lépett be. | A szolgálatot mindenki a saját nevében veszi át."
  - "You are signed in as {person}. | Everyone takes a desk under their own name."
not-on-duty/not-relief:
  - "A szolgálatot {person} veszi át. | A tételeket ő fogadja el, a saját belépésével."
  - "The relief is {person}. | They accept each matter, signed in as themselves."
not-your-desk:
  - "Ez {party} feladata[ ({person})]. | Ott kell rögzíteni."
  - "This is for {party} to do[ ({person})]. | It is recorded there."
not-asked:
  - "{party} még nem kért engedélyt {a:train} sz. vonatnak. | A kérést ott kell rögzíteni."
  - "{party} has not asked for {train} yet. | The question is recorded there."
name-needed:
  - "{party} nincs belépve. | Adja meg, ki beszélt onnan: beszélt=\"Név\"."
  - "{party} is not signed in. | Give the name heard on the phone: heard=\"Name\"."
second-signature/unsigned:
  - "Hiányzik a másik forgalomirányító saját aláírása: {party}. | Kérje az aláírását: aláírásra=igen."
  - "The second dispatcher has not signed in person: {party}. | Ask for the signature: propose=yes."
consent-needed/unsigned:
  - "{party} be van lépve, ezért maga ad hozzájárulást. | Kérje az aláírását: aláírásra=igen."
  - "{party} is signed in, so it gives its own consent. | Ask for the signature: propose=yes."
nothing-open/no-signature:
  - "Ehhez nem kell más belépett munkahely aláírása. | Adja ki az aláírásra=igen nélkül."
  - "This needs no signature from a desk that signs in. | Give it without propose=yes."
matters-open:
  - "A vonalon nyitott tételek vannak. | Vegye át őket egyenként, majd a szolgálatot."
  - "There are open matters on the line. | Accept each, and then take the desk."
not-your-desk/crews-own:
  - "Ezt csak a személyzet küldheti, a saját oldaláról. | A telefonon hallottat a szokásos paranccsal rögzítse."
  - "Only a crew sends this, from its own page. | Record what you hear on the phone with the ordinary command."
may-be-beyond:
  - "{A:train} sz. vonat menetengedélye {place} állomáson túlra szól; most úgy számít, hogy előtte áll. | Kérdezze meg, hol van. Ha áthaladt, előbb azt rögzítse."
  - "{train} had authority beyond {place}, and is now taken to stand before it. | Ask where it is. If it has passed, record that first."
in-use/item-away:
  - "{item}: {a:other} sz. vonat személyzeténél van, itt: {stretch}. | Várja meg a visszaérkezését. Ha más úton került vissza, előbb vegye vissza."
  - "{item}: with the crew of {other}, at {stretch}. | Wait until the train is back. If it came back another way, take it back first."
crew-away:
  - "{A:train} sz. vonat nem forgalmi irodánál áll: {stretch}. | Győződjön meg róla, hogy eljut a személyzethez: {item}."
  - "{train} is not at a desk, but at {stretch}. | Make sure that this reaches its crew: {item}."
