format: 1
id: 153
name: Kiskőrös–Kalocsa
instruction: 30107/2022/MAV
note: >-
  Simplified service. Both dispatchers sit at Kiskőrös, and permission passes between them. Of Kalocsa's
  sidings the one to Foktő is modelled. Running times are assumed from the line's speeds.
zone: Europe/Budapest

desks:
  - {id: kalocsa, name: Kalocsai vonal, at: kiskoros}
  - {id: kiskoros, name: 150-es vonal, at: kiskoros}

parties:
  - {id: siding-owner, name: {hu: az iparvágány forgalmi részlegvezetője, en: the siding's owner}}
  - {id: controller, name: {hu: a forgalmi vonalirányító, en: the line controller}}
  - {id: signals-desk, name: {hu: a biztosítóberendezési diszpécser, en: the signalling desk}}

places:
  - id: kiskoros
    name: Kiskőrös
    km: 0+00
    desk: kiskoros
    signals:
      - {id: C, km: 14+00, role: entry, faces: falling}
  - id: kecel
    name: Kecel
    kind: reporting-point
    km: 95+00
    desk: kalocsa
    tracks:
      - {id: I, use: siding, length: 388}
      - {id: II, length: 452, through: true}
      - {id: III, use: siding, length: 452}
      - {id: IV, use: siding, length: 140}
    points:
      - {id: 2, normal: straight, locked: true}
      - {id: 4, normal: straight, locked: true}
      - {id: 6, normal: straight, locked: true}
      - {id: 3, normal: diverging, locked: true}
      - {id: 5, normal: diverging, locked: true}
  - id: oregcserto
    name: Öregcsertő
    kind: reporting-point
    km: 209+00
    desk: kalocsa
    tracks:
      - {id: I, length: 450, through: true}
      - {id: II, use: siding, length: 450}
      - {id: III, use: siding, length: 120}
      - {id: IV, use: siding, length: 22}
    points:
      - {id: 2, normal: diverging, locked: true}
      - {id: 4, normal: straight, locked: true}
      - {id: 1, normal: straight, locked: true}
      - {id: 3, normal: straight, locked: true}
  - id: kalocsa
    name: Kalocsa
    km: 300+50
    desk: kalocsa
    meets: true
    tracks:
      - {id: I, use: siding, length: 440}
      - {id: II, length: 485}
      - {id: III, length: 485, through: true}
      - {id: IV, length: 485}
      - {id: V, use: siding, length: 60}
      - {id: VI, use: siding, length: 310}
      - {id: VII, use: closed, length: 90}
      - {id: VIII, use: closed, length: 70}
      - {id: IX, use: closed, length: 88}
      - {id: X, use: siding, length: 130}
    signals:
      - {km: 298+12, role: marker, faces: rising}
      - {km: 301+90, role: marker, faces: rising}
    points:
      - {id: 2, normal: straight, locked: true}
      - {id: 4, normal: diverging, locked: true}
      - {id: 6, normal: straight, locked: true}
      - {id: 8, normal: straight, locked: true}
      - {id: 10, normal: straight}
      - {id: 12, normal: diverging, locked: true}
      - {id: 1, normal: straight}
      - {id: 3, normal: diverging}
      - {id: 5, normal: diverging}
      - {id: 7, normal: straight}
      - {id: 9, normal: diverging, locked: true}
  - {id: fokto, name: Foktő, kind: siding, km: 39+50, desk: kalocsa}

sections:
  - from: kiskoros
    to: kecel
    minutes: 25
    crossings:
      - {id: SR3, km: 11+56, protection: flagman}
      - {id: AS17, km: 17+57, protection: flagman}
      - {km: 17+64}
      - {km: 28+29}
      - {km: 40+65}
      - {km: 45+15}
      - {km: 53+27}
      - {km: 79+78}
      - {km: 87+88}
  - from: kecel
    to: oregcserto
    minutes: 23
    signals:
      - {id: AS98K, km: 95+13, role: crossing, faces: rising}
      - {id: AS98V, km: 101+13, role: crossing, faces: falling}
      - {id: AS206K, km: 203+42, role: crossing, faces: rising}
    crossings:
      - {id: AS98, km: 98+13, protection: half-barriers}
      - {km: 103+34}
      - {km: 114+93}
      - {km: 120+12}
      - {km: 127+16}
      - {km: 137+84}
      - {km: 144+94}
      - {km: 163+88}
      - {km: 172+18}
      - {km: 189+64}
      - {id: AS206, km: 206+42, protection: lights}
    gradients:
      - {from: 158+56, to: 159+00, per-mille: -5.9}
  - from: oregcserto
    to: kalocsa
    minutes: 17
    signals:
      - {id: AS206V, km: 209+42, role: crossing, faces: falling}
      - {id: AS244K, km: 241+95, role: crossing, faces: rising}
      - {id: AS244V, km: 247+95, role: crossing, faces: falling}
      - {id: AS265K, km: 262+79, role: crossing, faces: rising}
      - {id: AS265V, km: 268+79, role: crossing, faces: falling}
    crossings:
      - {km: 214+66}
      - {km: 224+40}
      - {id: AS244, km: 244+95, protection: lights}
      - {km: 256+85}
      - {id: AS265, km: 265+79, protection: lights}
      - {km: 272+24}
      - {km: 282+69}
      - {km: 294+06}
      - {km: 298+22}
  - from: kalocsa
    to: fokto
    restart-km: true
    minutes: 15
    crossings:
      - {km: 5+05, protection: flagman}

items:
  - {id: kalocsa-keys, name: {hu: a KALOCSA kulcskarika, en: Kalocsa's key ring}, contents: "2E, 4K, 6E, 8E, KS1/VS1/12K, 9K"}
  - {id: oregcserto-keys, name: {hu: az ÖREGCSERTŐ kulcskarika, en: Öregcsertő's key ring}, contents: "2K, VS2/4E, 1E, 3E"}
  - {id: kecel-keys, name: {hu: a KECEL kulcskarika, en: Kecel's key ring}, contents: "VS2/2E, 4E, VS4/6E, 5K, 3K"}
  - {id: scotches, name: {hu: a zárható kocsifogó alátétek, en: the scotches}}
  - {id: discs, name: {hu: a KRESZ tárcsák, en: the road discs}}

rules:
  - {kind: one-section, clause: "8.6", over: kiskoros-kalocsa}
  - {kind: countersign, clause: "8.1", over: kiskoros-kalocsa}
  - {kind: checkin, clause: "3.2", asking: true}
  - {kind: foreman, clause: annex 5.1}
  - {kind: confirmation, clause: "5.1", fact: flagmen, over: kiskoros-kecel}
  - {kind: words, clause: "5.1", on: flagmen, speaker: crew, formula: declaration}
  - {kind: limits, clause: 1.3.1, length: 630, axle-load: 21, forbids: rola}
  - {kind: limits, clause: annex 1.4, gauges: [11, 22, 33, 44, 55, 66, 88], forbids: six-axle}
  - {kind: limits, clause: 1.3.1, speed: 30, over: kiskoros-oregcserto}
  - {kind: limits, clause: 1.3.1, speed: 40}
  - {kind: length-notice, clause: 1.3.1, length: 485}

  # Kalocsa and its siding.
  - {kind: one-approach, clause: "1.4", at: [kalocsa, fokto]}
  - {kind: reception, clause: annex 5.7.2, at: kalocsa, serving: fokto, tracks: [IV, III]}
  - {kind: reception, clause: annex 5.7.2, at: kalocsa, tracks: [II, III]}
  - {kind: arrival-report, clause: "8.3", at: kalocsa}
  - {kind: shunting, clause: "6.2", at: [kecel, oregcserto], only: works}
  - {kind: stabling, clause: "7.2", at: [kecel, oregcserto], only: works}
  - {kind: stabling, clause: "7.2", at: kalocsa, tracks: [I, II, III, IV, V, VI, X]}
  - {kind: duty, clause: "6.2", id: state-after-shunting, on: end-shunt, at: kalocsa, task: {hu: "Jelentés a megfutamodás elleni biztosításról és Kalocsa vágányhelyzetéről", en: "Get the report that vehicles are secured, and of Kalocsa's tracks"}}

  # Keys.
  - {kind: equipment, clause: "2.3", from: kiskoros, not-serving: fokto, items: kalocsa-keys}
  - {kind: equipment, clause: "2.3", from: kiskoros, shunting-at: kalocsa, items: kalocsa-keys}
  - {kind: equipment, clause: "2.3", from: kiskoros, shunting-at: kecel, items: kecel-keys}
  - {kind: equipment, clause: "2.3", from: kiskoros, shunting-at: oregcserto, items: oregcserto-keys}
  - {kind: equipment, clause: "2.3", at: kalocsa, tracks: [II, III], items: kalocsa-keys}
  - {kind: shunting, clause: "2.3", at: kalocsa, items: kalocsa-keys}
  - {kind: shunting, clause: "2.3", at: kecel, items: kecel-keys}
  - {kind: shunting, clause: "2.3", at: oregcserto, items: oregcserto-keys}
  - {kind: worker-keys, clause: "4.3", over: kiskoros-fokto, items: [kalocsa-keys, oregcserto-keys, kecel-keys]}

  # Out of Kiskőrös, and home again.
  - {kind: words, clause: annex 5.6, on: authority, from: kiskoros, formula: out-as-shunting}
  - {kind: confirmation, clause: annex 5.9, fact: secured, from: kalocsa, direction: falling}
  - {kind: duty, clause: annex 5.9, id: points-locked, on: authority, from: kalocsa, direction: falling, minutes: 15, task: {hu: "{train} jelentése: a váltók lezárva, az indulás ideje", en: "Get {train}'s report that the points are locked, and its time of leaving"}}
  - {kind: late-permission, clause: annex 5.10, at: kiskoros, from: [kalocsa, oregcserto], place: kecel}
  - {kind: duty, clause: "8.1", id: stop-at-kecel, on: denial, at: kiskoros, minutes: 1, formula: stop-at-kecel, task: {hu: "Állítsa meg Kecelen: {train}[ · {phone}]", en: "Stop {train} at Kecel[ · {phone}]"}}
  - {kind: must-stop, clause: annex 5.11, at: kiskoros}
  - {kind: named-track, clause: annex 5.11, at: kiskoros}
  - {kind: named-speed, clause: annex 5.11, at: kiskoros}
  # The written order.
  - {kind: order, clause: annex 4, id: relation, formula: relation, next-leg: true, routine: true}
  - {kind: order, clause: "5.1", id: flagged-crossings, formula: flagged-crossings, over: kiskoros-kecel, next-leg: true}
  - {kind: order, clause: annex 4, id: void-signals, formula: void-signals, over: kecel-kalocsa, next-leg: true}
  - {kind: order, clause: annex 5.7.2, id: into-kalocsa, formula: into-kalocsa, at: kalocsa, direction: rising, next-leg: true, routine: true}
  - {kind: order, clause: annex 5.7.2, id: from-fokto, formula: from-fokto, from: fokto, next-leg: true, routine: true}
  - {kind: order, clause: annex 5.9, id: out-of-kalocsa, formula: out-of-kalocsa, from: kalocsa, direction: falling, next-leg: true}
  - {kind: order, clause: "5.1", id: fokto-crossing, formula: fokto-crossing, serving: fokto}
  - {kind: order, clause: annex 4, id: into-kiskoros, formula: into-kiskoros, over: kiskoros-kecel, next-leg: true}
  - {kind: order, clause: "8.4", id: return-papers, formula: return-papers, from: kiskoros, next-leg: true}
  - {kind: order, clause: "7.1", id: scotches, formula: scotches, holding: scotches, rider: true}
  - {kind: shunt-order, clause: annex 4}
  - {kind: works-order, clause: "9.2", over: kiskoros-fokto}

  # Who is told.
  - {kind: duty, clause: "8.2", id: tell-siding-owner, on: train, over: kiskoros-kecel, tell: siding-owner, minutes: 30, task: {hu: "{train} közlekedik; igazolja vissza a jelzőőrök értesítését és az indulási időt", en: "{train} is to run; have the flagmen and its time confirmed"}}
  - {kind: duty, clause: "8.4", id: send-return-order, on: train, from: fokto, tell: siding-owner, minutes: 30, task: {hu: "{train} visszaútjának rendelkezése; igazolja vissza a kézbesítést", en: "send {train}'s return order, and have its delivery confirmed"}}
  - {kind: duty, clause: "10.4", id: ready-report, on: train, fact: ready, minutes: 30, task: {hu: "{A:train} sz. vonat készre jelentése", en: "Get {train}'s ready report"}}
  - {kind: duty, clause: "8.7", id: rescue-wanted, on: disabled, tell: controller, task: {hu: "{train} segélyt kér", en: "{train} needs a rescue engine"}}
  - {kind: duty, clause: "9.3", id: possession-ended, on: reopen, tell: controller, task: {hu: "{stretch}: a vágányzár véget ért", en: "{stretch}: the possession has ended"}}
  - {kind: duty, clause: "5.1", id: report-fault, on: fault, tell: signals-desk, task: {hu: "{object} hibája", en: "{object} has failed"}}
  - {kind: duty, clause: "11.2", id: accident, on: accident, tell: controller, minutes: 1, task: {hu: rendkívüli esemény, en: an accident or incident}}
  - {kind: duty, clause: "11.2", id: fire, on: fire, tell: controller, minutes: 1, task: {hu: tűzeset, en: a fire}}
  - {kind: duty, clause: "11.2", id: intrusion, on: intrusion, tell: controller, task: {hu: behatolás vagy rongálás, en: intrusion or damage}}

formulas:
  # Prescribed by 3.2, 5.1 and annex 4.
  checkin: "Kiskőrös állomáson a forgalomirányító {a:train} számú vonat jelentkezését vette. Visszaismétlem a mobiltelefon számát: {phone} ({name})"
  declaration: >-
    {hour} óra {minute} perctől {a:train} számú vonat részére Kiskőrös - Kalocsa vonalszakaszon a 11+56 számú szelvényben lévő
    és a 17+57 számú szelvényben lévő útátjárókban a jelzőőrök biztosítása megtörtént, az üzemszerű közlekedésnek akadálya
    nincs.[ {person}]
  flagged-crossings: >-
    Kiskőrös - Kalocsa vonalszakaszon a 11+56 számú szelvényben lévő és a 17+57 számú szelvényben lévő útátjárókat a vonat
    közlekedésének ideje alatt a jelzőőrrel fedezik. Az útátjárókhoz történő közeledéskor a „Figyelj” jelzés adása kötelező!
    Az útátjárókat olyan sebességgel szabad megközelíteni, hogy azok fedezéséről meg lehessen győződni. Szabályszerű fedezés
    esetén az útátjárón áthaladhat, amennyiben az útátjáró fedezésével kapcsolatosan kételye merül fel, a helyzet
    tisztázásáig meg kell állnia!
  into-kiskoros: >-
    Kiskőrös – Kecel között a 18+00-as számú szelvényben a pálya jobb oldalán az űrszelvényen kívül „Megállj -jelző előjelzője”
    került elhelyezésre. Kiskőrös – Kecel között 14+00 sz. szelvényben a pálya jobb oldalán az űrszelvényen kívül, a nyílt vonal
    felé mutató „Megállj” jelző kerül elhelyezésre. Kiskőrös állomás előtt a 14+00 sz. szelvényben a vonattal meg kell állni.
    Kiskőrös állomáson 14+00 sz. szelvényben (a pálya jobb oldalán kitűzött „Megállj” jelző melletti) történő megállást
    élőszóval kell jelezni a 150 vonal forgalomirányító részére. A tolatási mozgás élőszóval történő engedélyezés után a
    szelvényből/ a kitűzött „Megállj” jelző mellett elhaladhat és tolatási mozgással behaladhat Kiskőrös állomásra. Megállj
    állású kijárati jelző hiányában a bejáró vonatot a vágányút végén levő Biztonsági határjelző előtt kell megállítani még
    akkor is, ha a vonat vége még nem érkezett a Biztonsági határjelzőn belül. Kiskőrös állomáson a tolatás, kapcsolás egyéb
    munkavégzés során botlásveszélyes terepviszonyokra kell készülni, fokozott figyelemmel kell a vágányok között közlekedni!
  # The instruction gives the content of these, not their words.
  relation: "{A:train} sz. vonat {from} – {to} viszonylatban közlekedik."
  void-signals: "Érvénytelenek, figyelembe nem veendők: Kecel AEj (85+36), A (89+41), B (101+73) és BEj (105+75), valamint Kalocsa AEj (288+40) és A (295+50) jelű jelzője."
  into-kalocsa: >-
    Kalocsa állomás 2. sz. váltója előtt, a 298+12 sz. szelvényben álló Megállás helye jelzőnél álljon meg, állítsa be a
    vágányutat, és legfeljebb 15 km/h sebességgel haladjon be {a:track}. sz. vágányra. Visszaindulás előtt biztosítsa a
    járműveket, zárja le a váltókat, és kérjen engedélyt.
  from-fokto: "Kalocsa állomáson {a:track}. sz. vágányra jár be."
  out-of-kalocsa: >-
    Kalocsáról kijárva a váltókat szabványos állásban zárja le, és ezt az indulás idejével együtt jelentse. Kecel előtt kérjen
    engedélyt az áthaladásra, úgy, hogy megtagadása esetén Kecelen meg tudjon állni.
  fokto-crossing: "A foktői csatlakozó pályán az 5+05 sz. szelvényben lévő útátjárót jelzőőrrel fedezni kell."
  return-papers: "A visszaútra érvényes Szolgálati menetrend és Lassúmenet kimutatás átadva."
  scotches: "{count} db kulccsal lezárható kocsifogó alátét átadva; a visszahagyott járműveket ezekkel kell biztosítani."
  out-as-shunting: "{A:train} sz. vonat a 14+00 szelvényig tolatási mozgásként halad[, legfeljebb {speed} km/h sebességgel]; a váltók a kalocsai vonal felé állnak. Onnan továbbhaladhat. {name}"
  authority-signal: "{A:train} sz. vonat {to} előtt a Megállj jelzőig közlekedhet, ott meg kell állnia. {name}"
  admission: "{A:train} sz. vonat {to} állomásra tolatási mozgással behaladhat, {a:track} sz. vágányra, legfeljebb {speed} km/h sebességgel. A váltók erre a vágányra állnak. {name}"
  stop-at-kecel: "{A:train} sz. vonat Kecelen álljon meg: Kiskőrösre nem kapott engedélyt. {name}"

clauses:
  - {id: "1.1", about: Scope of the instruction., outside: true}
  - {id: "1.2", about: Exams., enforces: [no-exam]}
  - {id: 1.3.1, about: "The line: 21 t; 500 m, or over-length up to 630 m; no RoLa.", books: line-file, reading: "A train longer than Kalocsa's 485 m tracks runs with a warning, and holds the line behind it while it stands there."}
  - id: "1.4"
    about: No train towards Kalocsa while it is shunting, or a siding train is on its way to it.
    enforces: shunting
    reading: The Helvécia named here belongs to another line.
  - {id: "2.1", about: Crossings and their signals; there is no interlocking., books: line-file}
  - {id: "2.3", about: "Key rings go out and back through the key book. A Foktő train that will not shunt needs none.", books: keys, reading: "A train that is admitted to Kalocsa's track II or III needs the ring, and so does any shunting."}
  - {id: "3.1", about: The telephones., outside: true}
  - {id: "3.2", about: "The driver checks in before leaving and before returning; without that, not even a question. Instructions are read back.", enforces: readback-mismatch, books: checkins, reading: "The crew checks its own radio and phone; the check-in stands for that."}
  - {id: "3.3", about: The crew's own papers., outside: true}
  - {id: "4.1", about: Who sets and checks routes., outside: true}
  - {id: "4.2", about: All points are kept locked., books: line-file, reading: "Annex 2.4 leaves Kalocsa's points 1, 3, 5, 7 and 10 unlocked; the annex is followed."}
  - {id: "4.3", about: Workers get keys only in train-free time., enforces: points-unlocked, books: keys}
  - {id: "5.1", about: "The operator declares flagmen for each train. Flagged crossings are owed in writing, and their faults reported.", books: [register, faults]}
  - {id: "6.1", about: "Between Kiskőrös and its stop signal trains move as shunting (also 6.3, 6.4).", books: register}
  - {id: "6.2", about: Only works trains shunt at Kecel and Öregcsertő. Shunting at Kalocsa is allowed and reported., enforces: train-approaching, books: register, reading: Shunting does not start against an approaching train.}
  - {id: "7.1", about: Scotches go out with the written order., books: keys}
  - {id: "7.2", about: "Only works vehicles are left at Kecel and Öregcsertő; at Kalocsa, any.", books: keys, reading: "Annex 2 has their sidings closed to traffic; they are taken as open to works vehicles. At Kalocsa any open track will do, and a main track with vehicles on it takes no train."}
  - {id: "7.3", about: The foreman answers for securing vehicles., enforces: not-secured}
  - id: "8.1"
    about: Both dispatchers sign each permission and denial. A denial on the way home means stopping the train.
    enforces: [no-permission, no-authority]
    books: register
    reading: The stop before Kiskőrös is 9+87 here and 14+00 in the annexes; 14+00, the earlier stop, is used. A rescue engine needs both signatures too.
  - {id: "8.2", about: The siding's owner is told of each train.}
  - {id: "8.3", about: Arrival at Kalocsa is reported., books: register}
  - {id: "8.4", about: "Every train gets a written order, and the return's timetable and speed list.", enforces: order-needed, books: orders}
  - {id: "8.5", about: Who tells the driver to start., enforces: not-there}
  - {id: "8.6", about: "One section and one train, but for a rescue engine. Meets only at Kalocsa.", enforces: [section-held, no-meet]}
  - {id: "8.7", about: The controller is told of a train that needs rescue., books: orders}
  - {id: "8.8", about: Test trains follow their own order., outside: true}
  - {id: "8.9", about: Light vehicles follow F.2., outside: true}
  - {id: "9.1", about: Works clear of the track are recorded., books: register}
  - {id: "9.2", about: Works by the track are owed to crews in writing., books: register, reading: "So are those on the open line, with or without a speed restriction."}
  - {id: "9.3", about: "A possession is recorded, ends on its holder's word, and the controller is told.", enforces: [possession, not-holder], books: register}
  - {id: "9.4", about: Works trains., books: orders}
  - {id: "10.1", about: "Data entry in the railway's own systems (also 10.2, 10.3).", outside: true}
  - {id: "10.4", about: A ready report goes into the register's remarks., books: register}
  - {id: "11.1", about: Lighting., outside: true}
  - {id: "11.2", about: Incidents are reported to Kiskőrös., books: register, reading: The line controller is told.}
  - {id: "11.3", about: "Duplicate keys, inspections and the office's alarm (to 11.5).", outside: true}
  - {id: "12", about: Closing provisions., outside: true}
  - {id: annex 1.1, about: "Gradients, signals and crossings (to 1.3).", books: line-file, reading: "Annex 1.2 heads its columns odd and even the other way round from the other lines; the desk goes by direction, not by number."}
  - {id: annex 1.4, about: No out-of-gauge types 77 and 99; no six-axle overweight engines.}
  - {id: annex 2, about: The places' tracks and points., enforces: [track-held, track-closed], books: line-file}
  - {id: annex 3, about: Sketches., outside: true}
  - {id: annex 4, about: The parts of the written order., books: orders, reading: Slips of the scan in the prescribed sentences are mended.}
  - {id: annex 5.1, about: A foreman is on board.}
  - {id: annex 5.2, about: Speeds and brake tests (also 5.3)., outside: true}
  - {id: annex 5.4, about: What is recorded; handover is in writing., enforces: handover-open, books: [register, faults]}
  - {id: annex 5.5, about: "What goes out with the crew, and comes back (also 5.12, 5.13).", books: keys}
  - {id: annex 5.6, about: Leaving Kiskőrös is a shunting move as far as 14+00.}
  - {id: annex 5.7.1, about: Only the running line is used at Kecel and Öregcsertő., books: line-file}
  - {id: annex 5.7.2, about: "Foktő trains use Kalocsa's track IV, all others II.", reading: "If that track is held, the order names III."}
  - {id: annex 5.8, about: No departure from a siding while a train approaches Kalocsa or it is shunting; as 1.4., books: register}
  - {id: annex 5.9, about: "Leaving Kalocsa needs vehicles secured; points locked and departure are reported."}
  - {id: annex 5.10, about: Line 150's permission is needed before Kecel.}
  - {id: annex 5.11, about: "A train is admitted to Kiskőrös, with track and speed, only after its report of standing."}
