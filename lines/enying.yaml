format: 1
id: enying
name: Lepsény–Enying–Bábolna IKR
instruction: Végrehajtási Utasítás, Lepsény–Enying
note: >-
  Simplified service: one desk, which speaks to the foreman. Running times follow from the 5 km/h limit.
zone: Europe/Budapest

desks:
  - {id: lepseny, name: Lepsény, at: lepseny, phone-remarks: true}

parties:
  - {id: signals-desk, name: {hu: a biztosítóberendezési diszpécser, en: the signalling desk}}
  - {id: stationmaster, name: {hu: a szolgálati főnök, en: the stationmaster}}
  - {id: chief-controller, name: {hu: a főüzemirányító, en: the chief controller}}

places:
  - {id: lepseny, name: Lepsény, km: 302+00, desk: lepseny}
  - id: enying
    name: Enying
    km: 376+00
    desk: lepseny
    tracks:
      - {id: I, use: siding, length: 200}
      - {id: II, use: closed, length: 280}
      - {id: III, length: 280, through: true}
      - {id: IV, use: siding, length: 250}
    signals:
      - {id: DEj, km: 367+64, role: distant, faces: rising}
      - {id: D, km: 371+77, role: entry, faces: rising}
      - {id: "373", km: 372+16, role: exit, faces: falling}
      - {id: K, km: 379+64, role: exit, faces: rising}
      - {id: C, km: 382+68, role: entry, faces: falling}
    points:
      - {id: 1, normal: straight, locked: true}
      - {id: 2, normal: straight, locked: true}
      - {id: 3, normal: straight, locked: true}
      - {id: 4, normal: straight, locked: true}
      - {id: 5, normal: straight, locked: true}
      - {id: 6, normal: straight, locked: true}
      - {id: 8, normal: diverging, locked: true}
    crossings:
      - {km: 373+33}
      - {id: SR2, km: 379+78, protection: half-barriers}
  - id: ikr
    name: Bábolna IKR
    aliases: [IKR]
    onto: a Bábolna IKR iparvágányára
    kind: siding
    km: 391+52
    desk: lepseny
    signals:
      - {id: B, km: 390+52, role: entry, faces: rising}
      - {id: A, km: 393+10, role: block, faces: falling}
    points:
      - {id: A/1, normal: straight, locked: true}
      - {id: A/2, normal: diverging, locked: true}

sections:
  - from: lepseny
    to: enying
    minutes: 90
    crossings: [{km: 324+87}, {km: 357+45}, {km: 361+16}, {km: 367+12}, {km: 368+19}]
  - from: enying
    to: ikr
    minutes: 20
    crossings: [{km: 391+32, protection: flagman}]

items:
  - {id: enying-keys, name: {hu: az enyingi kulcsköteg, en: Enying's keys}, contents: 5 db kulcs}
  - {id: ikr-keys, name: {hu: az IKR-kiágazás kulcskötege, en: the IKR siding's keys}, contents: 2 db kulcs}
  - {id: phone, name: {hu: a mobiltelefon, en: the mobile phone}}
  - {id: flag, name: {hu: a jelzőtárcsa, en: the flag}}
  - {id: scotches, name: {hu: a kocsifogó alátétek, en: the scotches}}

rules:
  - {kind: one-movement, clause: 6.1.7, place: lepseny}
  - {kind: limits, clause: "3.1", length: 300, axle-load: 18.5, speed: 5}
  - {kind: limits, clause: 6.1.6, forbids: propelled}
  - {kind: length-notice, clause: 3.3.1.2, length: 280}
  - {kind: foreman, clause: 6.1.14}
  - {kind: track-report, clause: 6.1.9, from: lepseny}
  - {kind: daylight, clause: 6.1.10, direction: rising, latitude: 46.93, longitude: 18.24, place: lepseny}
  - {kind: duty, clause: 6.1.4, id: own-number, on: train, serving: ikr, from: lepseny, minutes: 120, task: {hu: "{train}: Enyingtől külön vonatszám kell", en: "{train} needs a number of its own from Enying"}}
  - {kind: duty, clause: 6.1.4, id: own-number-home, on: train, serving: lepseny, from: ikr, minutes: 30, task: {hu: "{train}: Enyingtől külön vonatszám kell", en: "{train} needs a number of its own from Enying"}}
  - {kind: duty, clause: 6.1.18, id: brake-test, on: train, fact: brakes, minutes: 30, task: {hu: "{A:train} sz. vonat fékpróbája", en: "Have {train}'s brakes tested"}}

  # What goes out with the crew, and comes back.
  - {kind: equipment, clause: "4.2", direction: rising, items: enying-keys}
  - {kind: equipment, clause: 6.2.8, from: enying, direction: falling, items: enying-keys}
  - {kind: equipment, clause: "4.2", direction: rising, serving: ikr, items: ikr-keys}
  - {kind: equipment, clause: "5.3", direction: rising, items: phone}
  - {kind: equipment, clause: 6.1.19, direction: rising, serving: ikr, items: flag}
  - {kind: worker-keys, clause: "4.4", over: lepseny-ikr, items: [enying-keys, ikr-keys]}
  - {kind: duty, clause: 6.5.5, id: foreman-at-sr2, on: authority, from: enying, direction: rising, task: {hu: "Egy tolatásvezető Enyingen marad, és oda-vissza lezárja az SR2 sorompót", en: "A foreman stays at Enying to close SR2 both ways"}}
  - {kind: duty, clause: 6.5.6, id: track-state, on: arrival, at: lepseny, minutes: 15, task: {hu: "{train}: a vágányhelyzet és a kocsifogó alátétek elszámolásának rögzítése", en: "Record {train}'s report of the tracks, and its count of scotches"}}

  # The written order of each leg.
  - {kind: order, clause: 6.4.11, id: to-enying, formula: to-enying, from: lepseny, unless: telephone, next-leg: true, routine: true}
  - {kind: order, clause: 6.2.11, id: to-enying-unheard, formula: to-enying-unheard, from: lepseny, while: telephone, next-leg: true, routine: true}
  - {kind: order, clause: 6.4.11, id: to-ikr, formula: to-ikr, from: enying, direction: rising, next-leg: true, routine: true}
  - {kind: order, clause: 6.4.11, id: from-ikr, formula: from-ikr, from: ikr, next-leg: true, routine: true}
  - {kind: order, clause: 6.4.11, id: to-lepseny, formula: to-lepseny, from: enying, direction: falling, next-leg: true, routine: true}
  - {kind: order, clause: "4.2", id: enying-keys-out, formula: enying-keys-out, from: lepseny, holding: enying-keys, rider: true}
  - {kind: order, clause: "4.2", id: ikr-keys-out, formula: ikr-keys-out, from: lepseny, holding: ikr-keys, rider: true}
  - {kind: order, clause: "6.6", id: scotches-out, formula: scotches-out, from: lepseny, holding: scotches, rider: true}
  - {kind: order, clause: 6.1.19, id: flag-out, formula: flag-out, from: lepseny, holding: flag, rider: true}
  - {kind: order, clause: "5.3", id: phone-out, formula: phone-out, from: lepseny, holding: phone, rider: true}
  - {kind: order, clause: 6.4.11, id: enying-keys-back, formula: enying-keys-back, from: enying, direction: falling, holding: enying-keys, rider: true, next-leg: true}
  - {kind: order, clause: 6.4.11, id: ikr-keys-back, formula: ikr-keys-back, from: enying, direction: falling, holding: ikr-keys, rider: true, next-leg: true}
  - {kind: order, clause: 6.4.11, id: flag-back, formula: flag-back, from: enying, direction: falling, holding: flag, rider: true, next-leg: true}
  - {kind: order, clause: 6.4.11, id: phone-back, formula: phone-back, from: enying, direction: falling, holding: phone, rider: true, next-leg: true}
  - {kind: shunt-order, clause: 6.4.11, at: [enying, ikr]}

  # The way home.
  - {kind: confirmation, clause: 6.2.8, fact: secured, from: enying, direction: falling}
  - {kind: words, clause: 6.2.8, on: authority, from: enying, direction: falling, speaker: crew, formula: ask-return}
  - {kind: witness, clause: 6.2.9, on: authority, from: enying, direction: falling, while: recorder}
  - {kind: words, clause: 6.2.9, on: authority, from: enying, direction: falling, while: recorder, formula: witnessed}
  - {kind: unasked-return, clause: 6.2.11, from: enying, direction: falling, while: telephone}

  - {kind: stabling, clause: "6.6", at: enying, tracks: I}
  - {kind: duty, clause: "6.6", id: report-secured, on: detach, fact: secured, task: {hu: "Jelentés {a:train} sz. vonattól: a visszahagyott járművek biztosítva", en: "Get {train}'s report that the vehicles left are secured"}}
  - {kind: duty, clause: "4.5", id: lost-key, on: lost-key, tell: [signals-desk, stationmaster], task: {hu: elveszett vagy megrongálódott kulcs, en: a key is lost or damaged}}
  - {kind: duty, clause: "7.1", id: report-fault, on: fault, tell: [signals-desk, stationmaster], task: {hu: "{object} hibája", en: "{object} has failed"}}
  - {kind: order, clause: "7.1", id: equipment-failed, formula: equipment-failed, objects: [enying/SR2, enying/interlocking, ikr/interlocking]}
  - {kind: duty, clause: "7.1", id: traffic-held-up, on: disabled, tell: [stationmaster, chief-controller], task: {hu: "{train} szolgálatképtelen", en: "{train} is disabled"}}
  - {kind: duty, clause: "7.1", id: accident, on: accident, tell: [stationmaster, chief-controller], minutes: 1, task: {hu: rendkívüli esemény, en: an accident or incident}}
  - {kind: duty, clause: "7.1", id: fire, on: fire, tell: [stationmaster, chief-controller], minutes: 1, task: {hu: tűzeset, en: a fire}}
  - {kind: duty, clause: "7.1", id: intrusion, on: intrusion, tell: stationmaster, task: {hu: behatolás vagy rongálás, en: intrusion or damage}}

formulas:
  # Prescribed by 4.3.4, 4.3.5 and 4.3.8.
  ask-unlock: "Kérek engedélyt {place} állomáson {hour} óra {minute} perctől {until-hour} óra {until-minute} percig a váltótisztítást végezni. {person}"
  unlock: "{place} állomáson {hour} óra {minute} perctől {until-hour} óra {until-minute} percig a váltótisztítást engedélyezem. {name}"
  relock: "{place} állomáson a váltótisztítás {hour} óra {minute} perckor befejezve. A berendezés szabványos állásban lezárva. {person}"
  # Prescribed by 6.2.8, 6.2.9 and 6.3.3.
  ask-return: >-
    Mehet-e kb. {hour} óra {minute} perckor {a:train} sz. vonat[ ({length} méterrel)] Lepsény állomásra. Az I. sz. vágányra
    beállított kocsik megfutamodás ellen biztosítva vannak, a berendezés szabványos állásban le van zárva, a főkulcsok
    az őrizetemben vannak. {name}
  witnessed: "Engedély {a:train} számú vonat részére {from} szolgálati helytől, {to} szolgálati helyig {hour} óra {minute} perc ({name}) Tanú neve: {person}, beosztása: mozdonyvezető"
  arrived: "{A:train} sz. vonat {to} állomásra megérkezett. {name}."
  # Prescribed by 6.2.11 and 6.4.11.
  to-enying: >-
    Enying állomásig ellenvonat útban nincs. Enying személyzetnélküli állomásig közlekedik. Enying állomás 371+77 sz.
    szelvényben lévő „D” jelű bejárati jelzője használhatatlan, mellette megállás nélkül elhaladhat, „Szabad az elhaladás!”
    jelzést nem adnak. Enying állomáson a III. vágányra jár be, az 1. sz. váltó előtt köteles megállni és váltó
    használhatósági valamint váltó- és vágányút ellenőrzést tartani. Enying állomásra a vonali tolatásvezető „Közeledj
    felém” jelzésére behaladhat. Enying állomásról köteles visszajelentést adni. A visszainduláshoz köteles engedélyt kérni.
  to-enying-unheard: >-
    Lepsény – Enying állomások között az értekezés lehetetlen, időközben közlekedik, az alapsebességnek megfelelő menetidőt
    megrövidíteni nem szabad. Enying állomásig ellenvonat útban nincs. Enying állomás 371+77 sz. szelvényben lévő „D” jelű,
    bejárati jelzője használhatatlan, mellette megállás nélkül elhaladhat, „Szabad az elhaladás!” jelzést nem adnak. Enying
    állomáson a III. vágányra jár be, az 1. sz. váltó előtt köteles megállni és váltó használhatósági valamint váltó- és
    vágányút ellenőrzést tartani. Enying állomásra a vonali tolatásvezető „Közeledj felém” jelzésére behaladhat. Enying
    állomásról köteles visszajelentést adni. A visszainduláshoz köteles engedélyt kérni. A közlekedés sorrendje: {train} sz.
    vonat, {other} sz. vonat. Ha továbbra is fennáll az értekezés lehetetlensége, akkor engedély nélkül is visszaindulhat.
  to-ikr: >-
    A kiszolgáló menet Enying - Enying IKR sajátcélú vasúti pályahálózat között {train} számban közlekedik. Indulás előtt
    váltó használhatósági ellenőrzést valamint váltó- és vágányút ellenőrzést kell tartani! A fény- félsorompó kezelésére
    jogosult dolgozót utasítani kell a sorompó kézi kezeléssel történő lezárására. Az SR 2 fény-félsorompó lezárása után a
    vonat mozdonyvezetője felhatalmazható az indításra. Enying állomás 379+64 sz. szelvényben lévő a „K” jelű fedező jelzője
    használhatatlan, mellette megállás nélkül elhaladhat, „Szabad az elhaladás” jelzést nem adnak. Enying-Enying IKR sajátcélú
    vasúti pályahálózat között a 380-393 szelvényben 5 km/h sebességgel! Enying-Enying IKR sajátcélú vasúti pályahálózat
    között a 391+32 számú szelvényben lévő útátjárót fedezni kell! Az A/1 sz. váltó előtt meg kell állni, majd a kiágazási
    berendezés kezelése után a vonali tolatásvezető „Közeledj felém” jelzésére a sajátcélú vasúti pályahálózatra behaladhat.
    Az sajátcélú vasúti pályahálózat kiszolgálásának befejezése, és a kiágazási berendezés kezelése után visszaindulhat Enying
    személyzet nélküli állomásra.
  from-ikr: >-
    A kiszolgáló menet Enying IKR sajátcélú vasúti pályahálózat - Enying között {train} számban közlekedik. Enying-Enying IKR
    sajátcélú vasúti pályahálózat között a 391+32 számú szelvényben lévő útátjárót fedezni kell! Enying állomás „C”
    jelű használhatatlan bejárati jelzője előtt meg kell állni. A fény- félsorompó kezelésére jogosult dolgozót utasítani kell a
    sorompó kézi kezeléssel történő lezárására. Az SR 2 fény-félsorompó lezárásáról értesítik. Enying állomás 382+68 sz.
    szelvényében lévő „C” jelű bejárati jelző használhatatlan, mellette az SR 2 jelű sorompó lezárásának megtörténtéről kapott
    értesítés után megállás nélkül elhaladhat, „Szabad az elhaladás” jelzést nem adnak. Enying állomáson a III. vágányra jár be.
  to-lepseny: >-
    Lepsény állomásig ellenvonat útban nincs. Enying állomás 372+16 sz. szelvényében lévő „373” jelű fedező jelző
    használhatatlan, mellette megállás nélkül elhaladhat, „Szabad az elhaladás” jelzést nem adnak.
  shunt-order: >-
    Enying állomáson vagy Enying – Mezőhídvég állomások között a Bábolna IKR Zrt. sajátcélú vasúti pályahálózaton tolatást
    végez.[ {text}.] Tolatás befejezése után a kocsikat megfutamodás ellen biztosítani kell. A munka elvégzése után a
    visszatéréshez köteles engedélyt kérni.
  enying-keys-out: "Az enyingi {number} számú kulcsköteg 5 db kulccsal átadva."
  ikr-keys-out: "Bábolna IKR Zrt. sajátcélú vasúti pályahálózat kiágazás {number} számú kulcsköteg 2 db kulccsal átadva."
  flag-out: "1 db fehér szegélyű, vörös színű jelző eszköz átadva."
  phone-out: "{phone} hívószámú mobiltelefon átadva."
  enying-keys-back: "Enying {number} számú kulcskötegét 5 db kulccsal Lepsény állomáson köteles leadni."
  ikr-keys-back: "Bábolna IKR Zrt. sajátcélú vasúti pályahálózat kiágazás {number} számú kulcskötegét 2 db kulccsal Lepsény állomáson köteles leadni."
  flag-back: "1 db fehér szegélyű, vörös színű jelző eszközt Lepsény állomáson köteles leadni."
  phone-back: "{phone} hívószámú mobiltelefont Lepsény állomáson köteles leadni."
  # The instruction gives the content of these, not their words.
  scotches-out: "{count} db lezárható kocsifogó alátét átadva."
  equipment-failed: "Használhatatlan: {object}. Előtte meg kell állni, és a forgalmi szolgálattevőtől rendelkezést kell kérni."
  authority: "{A:train} sz. vonat {to} állomásig közlekedhet, legfeljebb 5 km/h sebességgel. {name}"
  authority-siding: "{A:train} sz. vonat {ra:to} közlekedhet, legfeljebb 5 km/h sebességgel. {name}"

clauses:
  - {id: "1", about: Scope of the instruction., outside: true}
  - {id: "2", about: Exams., enforces: [no-exam]}
  - {id: "3.1", about: "The line: 300 m, 18.5 t, 5 km/h; its crossings.", books: line-file, reading: The crossing to be flagged is 391+32 in the rules and 391+30 in the table; 391+32 is used.}
  - {id: "3.2", about: Lepsény directs the line., enforces: no-authority}
  - {id: 3.3.1.1, about: Enying's signals., books: line-file}
  - {id: 3.3.1.2, about: Enying's tracks. Track II is closed., enforces: track-closed, reading: "A train longer than track III's 280 m may run, with a warning."}
  - {id: 3.3.1.3, about: "Enying's equipment, points and keys (to 3.3.1.6).", books: line-file}
  - {id: 3.3.1.7, about: What is kept in Enying's office., outside: true}
  - {id: "3.4", about: The IKR siding., books: line-file}
  - {id: "4.1", about: The key rings., books: keys, reading: "Three rings of each are kept; the desk knows one, the one in use, whose number is given when it is handed out. A rescue engine needs none."}
  - {id: "4.2", about: The keys go out on the written order and come back in the register., books: [keys, register]}
  - {id: "4.3", about: Point cleaning and its three formulas., enforces: [points-unlocked, train-approaching], books: [register, phone-log]}
  - {id: "4.4", about: Workers get keys only while no train is expected., books: keys, reading: "No train may be out or authorised anywhere on the branch, and none is authorised while the keys are out."}
  - {id: "4.5", about: Lost and damaged keys are reported., books: [register, faults]}
  - {id: "4.6", about: Duplicate keys are kept at Lepsény., outside: true}
  - {id: "5.1", about: "The means of speaking (also 5.2, 5.4 and 5.6 to 5.9).", books: faults}
  - {id: "5.3", about: No train without the mobile phone., books: keys}
  - {id: "5.5", about: Its number goes into the register's remarks., books: register}
  - {id: 6.1.1, about: "Lepsény directs each movement through the foreman, by station distance (to 6.1.3, 6.1.5, 6.1.8).", enforces: [not-there, section-held], reading: "Every move is an authority, the return from IKR too."}
  - {id: 6.1.4, about: Each leg has a number of its own.}
  - {id: 6.1.6, about: Trains are hauled only.}
  - {id: 6.1.7, about: One movement on the line at a time., reading: "A rescue engine is the one exception; the text has none."}
  - {id: 6.1.9, about: The week's first movement waits for the track report., reading: "Any report of the same calendar week will do, from Monday on."}
  - {id: 6.1.10, about: No service at night., reading: "Night is sunset to sunrise. It bars outward authority only, so that a late train comes home. By 7.4 a rescue engine waits for daylight too."}
  - {id: 6.1.11, about: "The siding's own instruction, keys not left behind, and the crew's papers (also 6.1.12, 6.1.13, 6.1.15, 6.1.16).", outside: true}
  - {id: 6.1.14, about: No train with a driver alone.}
  - {id: 6.1.17, about: 5 km/h., books: line-file}
  - {id: 6.1.18, about: The brakes are tested before leaving., books: register}
  - {id: 6.1.19, about: For IKR the crew holds the flag., books: keys}
  - {id: 6.1.20, about: What Lepsény records., books: [register, faults]}
  - {id: 6.2.1, about: "The return is asked for and recorded (to 6.2.7, and 6.2.10).", books: [register, phone-log], reading: "The text numbers a paragraph here 6.1.1, and those under 6.2.11 from 6.2.4.1; one cites a 7.8.4.3 that does not exist."}
  - {id: 6.2.8, about: "The return needs vehicles secured, equipment locked and keys in hand.", enforces: not-secured}
  - {id: 6.2.9, about: With the recorder failed the return needs a witness., books: register}
  - {id: 6.2.11, about: "With every means of speaking dead, the order says so, and the train may return unasked as far as Lepsény's entry signal.", books: register, reading: "While the telephone is dead, any train out on the branch may be on its way back, so no work begins on that way."}
  - {id: "6.3", about: The arrival report and its formula., books: [register, phone-log]}
  - {id: 6.4.1, about: "Orders are dictated, read back and signed sk (to 6.4.6, 6.4.8).", enforces: readback-mismatch, books: [orders, phone-log]}
  - {id: 6.4.7, about: Every train gets a written order., enforces: order-needed}
  - {id: 6.4.10, about: Enying's phone log is numbered from 1 each month (also 6.4.9)., books: phone-log}
  - id: 6.4.11
    about: The prescribed parts of each leg's order.
    reading: The text has one order for IKR and back. It is split at the return's number, and the crossing to be flagged is repeated there.
  - {id: 6.4.12, about: Changed circumstances are added to the order., books: orders}
  - {id: 6.5.1, about: What is handed over before leaving., books: keys}
  - {id: 6.5.2, about: A stop on the open line is reported at once., books: register}
  - {id: 6.5.3, about: How the crew enters and works Enying (also 6.5.4)., books: orders}
  - {id: 6.5.5, about: "Serving IKR: a foreman stays to close SR2. No vehicle is left on the line.", books: orders}
  - {id: 6.5.6, about: "The return: keys, phone, flag and scotches come back, with the state of the tracks.", books: [keys, register]}
  - {id: "6.6", about: "Vehicles are left only on track I, with scotches.", books: keys}
  - {id: "6.7", about: Works trains and possessions., enforces: [possession, not-holder]}
  - {id: "7.1", about: "Faults are recorded, and crews and superiors told.", books: faults}
  - {id: "7.2", about: Crews' checks and training (also 7.3)., outside: true}
  - {id: "7.4", about: The rules hold for every kind of movement., books: orders}
  - {id: "7.5", about: "Force, inspection and distribution of the instruction (to 7.8).", outside: true}
  - {id: annexes, about: Sketches and call signs., outside: true}
