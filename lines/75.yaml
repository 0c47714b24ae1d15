format: 1
id: 75
name: Vác–Drégelypalánk
instruction: 31685/2022/MAV
note: >-
  Worked under MEFI. Even trains run from Vác, towards rising kilometres. The positions of Vác,
  Drégelypalánk and DDC are approximate, and running times are assumed from the timetable's pattern.
zone: Europe/Budapest

desks:
  - id: diosjeno
    name: Diósjenő
    at: diosjeno
    authority-columns: true
    headings:
      10: Menetengedély a jelzőtől behaladásra
      11: Menetengedély indulásra
  - {id: vac, name: Vác, at: vac}
  - {id: dregelypalank, name: Drégelypalánk, at: dregelypalank}
  - {id: ddc, name: DDC, at: ddc}

parties:
  - {id: nograd, name: {hu: Nógrád állomáskezelője, en: Nógrád's attendant}}
  - {id: fault-desk, name: {hu: az illetékes hibadiszpécser, en: the fault desk}}
  - {id: controller, name: {hu: a forgalmi vonalirányító, en: the line controller}}
  - {id: stationmaster, name: {hu: Balassagyarmat állomásfőnöke, en: Balassagyarmat's stationmaster}}

places:
  - {id: vac, name: Vác, km: 0+00, desk: vac}
  - {id: dcm, name: DCM, onto: DCM-re, kind: junction, km: 29+00, desk: vac}
  - id: szokolya
    name: Szokolya
    km: 142+80
    desk: diosjeno
    meets: true
    tracks:
      - {id: "01", use: siding, length: 220}
      - {id: "02", length: 190, through: true, spring: falling}
      - {id: "03", length: 149, spring: rising, far: true}
    signals:
      - {id: AE, km: 140+70, role: entry, faces: rising}
      - {id: K, km: 141+69, role: exit, faces: falling}
      - {id: BE, km: 144+91, role: entry, faces: falling}
    points:
      - {id: 2, normal: diverging, spring: true}
      - {id: 4, normal: straight, locked: true}
      - {id: 1, normal: straight, spring: true}
    crossings:
      - {km: 144+25}
  - {id: diosjeno, name: Diósjenő, km: 282+65, desk: diosjeno, meets: true}
  - id: nagyoroszi
    name: Nagyoroszi
    km: 373+80
    desk: diosjeno
    meets: true
    tracks:
      - {id: "01", use: siding, length: 277}
      - {id: "02", length: 246, through: true, spring: rising}
      - {id: "03", length: 205, spring: falling, far: true}
      - {id: "04", use: siding, length: 185}
      - {id: PFT, use: siding, length: 84}
      - {id: 4cs, use: siding, length: 75}
    signals:
      - {id: AE, km: 370+60, role: entry, faces: rising}
      - {id: VE, km: 375+98, role: exit, faces: rising}
      - {id: BE, km: 376+98, role: entry, faces: falling}
    points:
      - {id: 2, normal: straight, locked: true}
      - {id: 4, normal: straight, spring: true}
      - {id: 6, normal: diverging, locked: true}
      - {id: 8, normal: straight, locked: true}
      - {id: 1, normal: diverging, spring: true}
      - {id: 3, normal: straight, locked: true}
      - {id: 5, normal: diverging, locked: true}
      - {id: 7, normal: straight, locked: true}
    crossings:
      - {id: SR1, km: 376+34, protection: lights}
  - {id: dregelypalank, name: Drégelypalánk, km: 477+00, desk: dregelypalank}
  - {id: ddc, name: DDC, onto: DDC-re, kind: siding, km: 45+00, desk: ddc}

sections:
  - from: vac
    to: dcm
    minutes: 5
    halts:
      - {id: kisvac, name: Kisvác, km: 19+09}
    crossings:
      - {id: AS15, km: 15+61, protection: half-barriers}
  - from: dcm
    to: szokolya
    minutes: 17
    halts:
      - {id: fenyveshegy, name: Fenyveshegy, km: 63+81}
      - {id: magyarkut_veroce, name: Magyarkút-Verőce, km: 90+60}
      - {id: magyarkut, name: Magyarkút, km: 114+56}
    signals:
      - {id: AS89K, km: 85+30, role: crossing, faces: rising}
      - {id: AS89V, km: 94+80, role: crossing, faces: falling}
      - {id: AS114K, km: 111+29, role: crossing, faces: rising}
      - {id: AS114V, km: 117+20, role: crossing, faces: falling}
      - {km: 135+38, role: marker, faces: rising}
    crossings:
      - {id: AS89, km: 89+71, protection: lights}
      - {km: 105+85}
      - {km: 111+29}
      - {id: AS114, km: 114+23, protection: lights}
      - {km: 118+45}
      - {km: 136+10}
    gradients:
      - {from: 79+85, to: 86+72, per-mille: 15}
      - {from: 94+05, to: 97+06, per-mille: 6.33}
      - {from: 97+06, to: 101+06, per-mille: 10}
      - {from: 103+20, to: 109+20, per-mille: 5}
      - {from: 109+20, to: 114+20, per-mille: 10}
      - {from: 117+20, to: 120+20, per-mille: 10}
      - {from: 120+20, to: 125+20, per-mille: 5}
      - {from: 125+20, to: 128+20, per-mille: 10}
      - {from: 130+20, to: 135+20, per-mille: 10}
      - {from: 137+20, to: 141+70, per-mille: 14.8}
  - from: szokolya
    to: diosjeno
    minutes: 25
    halts:
      - {id: berkenye, name: Berkenye, km: 211+20}
      - id: nograd
        name: Nógrád
        km: 237+15
        tracks:
          - {id: "01", use: closed, length: 231}
          - {id: "02", length: 231, through: true}
        signals:
          - {id: AEj, km: 230+04, role: distant, faces: rising}
          - {id: A, km: 234+05, role: entry, faces: rising}
          - {id: B, km: 240+22, role: entry, faces: falling}
          - {id: BEj, km: 244+40, role: distant, faces: falling}
        points:
          - {id: 2, normal: straight, locked: true}
          - {id: 1, normal: straight, locked: true}
        crossings:
          - {id: Sr1, km: 239+07, protection: barriers, supervised: true}
    signals:
      - {km: 150+13, role: marker, faces: falling}
      - {id: AS212K, km: 208+80, role: crossing, faces: rising}
      - {id: AS212V, km: 215+80, role: crossing, faces: falling}
      - {id: AS265K, km: 261+60, role: crossing, faces: rising}
      - {id: AS271K, km: 265+70, role: crossing, faces: rising}
      - {id: AS265V, km: 269+22, role: crossing, faces: falling}
      - {id: AS271V, km: 274+24, role: crossing, faces: falling}
    crossings:
      - {km: 153+47}
      - {km: 157+50}
      - {km: 173+65}
      - {km: 184+65}
      - {id: AS212, km: 212+64, protection: lights}
      - {km: 246+48}
      - {km: 251+06}
      - {km: 259+60}
      - {id: AS265, km: 265+22, protection: lights}
      - {id: AS271, km: 271+37, protection: lights}
    gradients:
      - {from: 145+20, to: 150+20, per-mille: 15}
      - {from: 150+20, to: 151+70, per-mille: 5}
      - {from: 151+70, to: 156+70, per-mille: 15}
      - {from: 159+20, to: 160+70, per-mille: 10}
      - {from: 163+15, to: 168+15, per-mille: 7.5}
      - {from: 168+15, to: 176+15, per-mille: 5.62}
      - {from: 178+15, to: 180+15, per-mille: 10}
      - {from: 180+15, to: 186+15, per-mille: 7}
      - {from: 186+15, to: 190+15, per-mille: 13}
      - {from: 195+15, to: 198+15, per-mille: 10}
      - {from: 216+76, to: 222+76, per-mille: 10.5}
      - {from: 222+76, to: 228+76, per-mille: 6}
      - {from: 228+76, to: 234+76, per-mille: 6.5}
      - {from: 243+76, to: 247+76, per-mille: 10}
      - {from: 252+76, to: 254+76, per-mille: 10}
      - {from: 255+70, to: 258+00, per-mille: 8}
      - {from: 264+76, to: 273+96, per-mille: 15}
      - {from: 276+06, to: 280+89, per-mille: -15}
  - from: diosjeno
    to: nagyoroszi
    minutes: 16
    halts:
      - {id: borsosbereny, name: Borsosberény, km: 337+69}
    signals:
      - {km: 366+60, role: marker, faces: rising}
    crossings:
      - {km: 297+56}
      - {km: 305+61}
      - {km: 309+20}
      - {km: 331+97}
      - {km: 339+97}
    gradients:
      - {from: 287+07, to: 294+07, per-mille: 15}
      - {from: 299+07, to: 302+04, per-mille: -14}
      - {from: 313+57, to: 322+57, per-mille: -15}
      - {from: 324+51, to: 327+51, per-mille: 15}
      - {from: 327+51, to: 332+07, per-mille: 10}
      - {from: 339+32, to: 349+71, per-mille: -15.2}
      - {from: 352+71, to: 357+21, per-mille: 15}
      - {from: 358+71, to: 371+71, per-mille: 15}
      - {from: 371+71, to: 375+71, per-mille: 8}
  - from: nagyoroszi
    to: dregelypalank
    minutes: 18
    halts:
      - {id: dregelyvar, name: Drégelyvár, km: 394+14}
      - {id: saferkut, name: Sáferkút, km: 436+82}
      - {id: dregely, name: Drégely, km: 458+28}
    signals:
      - {km: 382+85, role: marker, faces: falling}
      - {id: AS394K, km: 391+74, role: crossing, faces: rising}
      - {id: AS394V, km: 397+73, role: crossing, faces: falling}
      - {id: AS458FEj, km: 452+80, role: distant, faces: rising}
      - {id: AS458Fj, km: 458+23, role: crossing, faces: rising}
      - {id: AS461Fj, km: 459+01, role: crossing, faces: falling}
      - {id: AS461FIsm, km: 460+41, role: repeater, faces: falling}
      - {id: AS461FEj, km: 463+01, role: distant, faces: falling}
    crossings:
      - {id: AS394, km: 394+73, protection: lights}
      - {km: 406+94}
      - {km: 423+77}
      - {km: 436+66}
      - {km: 447+07}
      - {id: AS458, km: 458+71, protection: lights, supervised: true}
      - {km: 460+71}
    gradients:
      - {from: 376+36, to: 380+26, per-mille: -7.2}
      - {from: 380+26, to: 388+74, per-mille: -15.1}
      - {from: 388+74, to: 391+74, per-mille: -7}
      - {from: 394+74, to: 399+20, per-mille: -14.5}
      - {from: 401+52, to: 406+12, per-mille: 15}
      - {from: 407+92, to: 452+65, per-mille: -15}
      - {from: 452+65, to: 458+09, per-mille: -7}
      - {from: 464+50, to: 474+93, per-mille: -15}
  - {from: dcm, to: ddc, minutes: 8}

items:
  - {id: vac-keys, name: {hu: Vác tartalék kulcsai, en: Vác's spare keys}, standard-keys: true}
  - {id: diosjeno-keys-1, name: {hu: Diósjenő 1. tartalék kulcsai, en: Diósjenő's spare keys 1}, standard-keys: true}
  - {id: diosjeno-keys-2, name: {hu: Diósjenő 2. tartalék kulcsai, en: Diósjenő's spare keys 2}, standard-keys: true}
  - {id: dregelypalank-keys, name: {hu: Drégelypalánk tartalék kulcsai, en: Drégelypalánk's spare keys}, standard-keys: true}

rules:
  # Vác, DCM and the cement works' siding.
  - {kind: block-post, clause: 1.3.2.1, place: dcm, over: vac-szokolya}
  - kind: one-section
    clause: 1.3.2.2
    over: [vac-szokolya, dcm-ddc]
    while: [vac/interlocking, dcm/interlocking, "block:vac-szokolya", "occupied:vac-szokolya"]
  - {kind: permission-alone, clause: "1.2", over: dcm-ddc}
  - {kind: implies, clause: "11.2", while: [vac/interlocking, dcm/interlocking], objects: szokolya/K}

  # Before a train enters the MEFI section.
  - {kind: confirmation, clause: "2.3", fact: keys, over: dcm-dregelypalank}
  - {kind: checkin, clause: "3.2", over: dcm-dregelypalank, minutes: 10}
  - {kind: limits, clause: annex 1.4, gauges: [66]}

  # The unstaffed stations.
  - {kind: one-entry, clause: 8.6.1, at: [szokolya, nagyoroszi]}
  - {kind: following, clause: 8.1.3, at: [szokolya, nagyoroszi]}
  - {kind: on-sight, clause: 8.1.3, at: szokolya, direction: rising, unless: szokolya/AE}
  - {kind: on-sight, clause: 8.1.3, at: szokolya, direction: falling, unless: szokolya/BE}
  - {kind: on-sight, clause: 8.1.3, at: nagyoroszi, direction: rising, unless: nagyoroszi/AE}
  - {kind: on-sight, clause: 8.1.3, at: nagyoroszi, direction: falling, unless: nagyoroszi/BE}
  - {kind: meet-needed, clause: "8.6", at: [szokolya, nagyoroszi]}
  - {kind: meet-orders, clause: "8.4", at: [szokolya, nagyoroszi]}
  - {kind: doors, clause: 8.6.2, at: [szokolya, nagyoroszi]}
  - {kind: no-run-through, clause: 8.6.3, from: nagyoroszi, direction: rising}
  - {kind: booked-stop, clause: 8.6.3, from: [szokolya, nagyoroszi]}
  - {kind: order, clause: "8.9", id: light-vehicle, formula: light-vehicle, from: [szokolya, nagyoroszi], lighter-than: 6000}

  # Shunting and possessions.
  - {kind: shunt-order, clause: "6.1", at: [szokolya, nagyoroszi]}
  - {kind: shunter, clause: "6.4", at: [szokolya, nagyoroszi], exempt: railcar}
  - kind: duty
    clause: "7.3"
    id: report-secured
    on: detach
    fact: secured
    task: {hu: "Jelentés {a:train} sz. vonattól: a visszahagyott járművek biztosítva", en: "Get {train}'s report that the vehicles left are secured"}
  - {kind: consent, clause: "9.3", on: possession, over: [vac-diosjeno, dcm-ddc], consents: vac}
  - {kind: consent, clause: "9.3", on: possession, over: diosjeno-dregelypalank, consents: dregelypalank}
  - {kind: duty, clause: "9.3", id: reopened-vac, on: reopen, over: vac-diosjeno, tell: vac, task: {hu: "{stretch}: a vágányzár véget ért", en: "{stretch}: the possession has ended"}}
  - {kind: duty, clause: "9.3", id: reopened-dregelypalank, on: reopen, over: diosjeno-dregelypalank, tell: dregelypalank, task: {hu: "{stretch}: a vágányzár véget ért", en: "{stretch}: the possession has ended"}}
  - {kind: witness, clause: "9.2", on: works, while: recorder}
  - {kind: duty, clause: "9.2", id: works-vac, on: works, over: vac-diosjeno, tell: vac, task: {hu: "{stretch}: munkavégzés", en: "{stretch}: works have begun"}}
  - {kind: duty, clause: "9.2", id: works-dregelypalank, on: works, over: diosjeno-dregelypalank, tell: dregelypalank, task: {hu: "{stretch}: munkavégzés", en: "{stretch}: works have begun"}}

  # Who is told of each train.
  - kind: duty
    clause: "8.2"
    id: tell-nograd
    on: authority
    over: szokolya-diosjeno
    tell: nograd
    formula: expected-departure
    task: {hu: "{train} indul {from} felől", en: "{train} is leaving {from}"}
  - {kind: arrival-report, clause: 8.3.1, at: [dregelypalank, ddc]}
  - {kind: arrival-report, clause: 8.3.2, at: vac}
  - {kind: arrival-report, clause: 8.3.2, at: nagyoroszi, direction: falling}
  - kind: duty
    clause: 8.3.2
    id: report-to-dregelypalank
    on: arrival
    at: nagyoroszi
    direction: falling
    tell: dregelypalank
    formula: arrived
    task: {hu: "visszajelentés {a:train} sz. vonatról", en: "report {train}'s arrival"}
  - kind: arrival-report
    clause: 8.3.1
    at: szokolya
    direction: rising
    while: [vac/interlocking, dcm/interlocking, "block:vac-szokolya", "occupied:vac-szokolya"]
  - kind: duty
    clause: 1.3.2.2
    id: report-to-vac
    on: arrival
    at: szokolya
    direction: rising
    while: [vac/interlocking, dcm/interlocking, "block:vac-szokolya", "occupied:vac-szokolya"]
    tell: vac
    formula: arrived
    task: {hu: "visszajelentés {a:train} sz. vonatról", en: "report {train}'s arrival"}
  - kind: duty
    clause: "10.3"
    id: ready-report
    on: train
    from: [szokolya, nagyoroszi]
    fact: ready
    minutes: 30
    task: {hu: "{A:train} sz. vonat készre jelentése", en: "Get {train}'s ready report"}

  # Faults and incidents.
  - {kind: order, clause: "11.2", id: signal-k, formula: signal-k, objects: szokolya/K}
  - {kind: order, clause: annex 1.3, id: crossing-failed, formula: crossing-failed, objects: AS15}
  - {kind: must-stop, clause: "11.2", at: szokolya, direction: rising, while: szokolya/AE}
  - {kind: must-stop, clause: "11.2", at: szokolya, direction: falling, while: szokolya/BE}
  - {kind: must-stop, clause: "11.2", at: nagyoroszi, direction: rising, while: nagyoroszi/AE}
  - {kind: must-stop, clause: "11.2", at: nagyoroszi, direction: falling, while: nagyoroszi/BE}
  - kind: fault-book
    clause: "11.2"
    desk: vac
    objects: [szokolya/K, AS15, dcm/points, dcm/interlocking, vac/points, vac/interlocking, "block:vac-szokolya", "occupied:vac-szokolya"]
  - {kind: duty, clause: "11.2", id: fault-to-vac, on: fault, objects: [szokolya/K, AS15, dcm/points, dcm/interlocking], tell: vac, task: {hu: "{object} hibája", en: "{object} has failed"}}
  - {kind: duty, clause: "11.2", id: report-fault, on: fault, tell: fault-desk, task: {hu: "{object} hibája", en: "{object} has failed"}}
  - {kind: duty, clause: "11.2", id: accident, on: accident, tell: [controller, vac, dregelypalank], minutes: 1, task: {hu: rendkívüli esemény, en: an accident or incident}}
  - {kind: duty, clause: "11.2", id: fire, on: fire, tell: [controller, vac, dregelypalank], minutes: 1, task: {hu: tűzeset, en: a fire}}
  - {kind: duty, clause: "11.5", id: intrusion, on: intrusion, tell: [controller, stationmaster], task: {hu: behatolás vagy rongálás, en: intrusion or damage}}
  - {kind: duty, clause: "3.1", id: reseal-phone, on: sealed-phone, tell: stationmaster, minutes: 60, task: {hu: "e-mail: a nagyoroszi távbeszélő papírzárát pótolni kell", en: "e-mail that Nagyoroszi's phone needs a new seal"}}

formulas:
  # Prescribed by 3.2, 6.2 and annex 5.1.
  checkin: "Diósjenő forgalomirányítója {a:train} számú vonat jelentkezését vette. Visszaismétlem a mobiltelefon számát: {phone}. ({name})"
  # The time to stop, which 6.1 wants told, is a sentence of its own before the prescribed one.
  shunt: "[A tolatást {until}-ig be kell fejezni. ]Kulcsfüggés [{a:train} sz. vonat részére ]{place} állomáson {hour} óra {minute} perckor feloldható. {name}."
  end-shunt: "Kulcsfüggés feloldás [{train} sz. vonatnál ]{place} állomáson {hour} óra {minute} perckor befejezve. {person}."
  meet-first: "Menetrendtől eltérően {a:other} sz. vonattal {place} állomáson keresztezik. Az állomásra elsőként jár be."
  meet-second: "Menetrendtől eltérően {a:other} sz. vonattal {place} állomáson keresztezik. Az állomásra másodikként jár be."
  swap-first: "{A:other} sz. vonat késése miatt a menetrendtől eltérően {place} állomásra elsőként jár be."
  swap-second: "A menetrendtől eltérően {place} állomásra másodikként jár be."
  meet-off: "A Menetrendtől eltérően {a:other} sz. vonattal {place} állomáson vonatkeresztezés nem történik. A vonat engedélye {place} állomásig érvényes."
  # The instruction gives the content of these, not their words.
  permit-signal: "{trains} {to} bejáratirányú ellenőrző jelzőjéig jöhet. {name}"
  authority-signal: "{A:train} sz. vonat {to} bejáratirányú ellenőrző jelzőjéig közlekedhet, ott meg kell állnia.[ Sebesség legfeljebb {speed} km/h.] {name}"
  shunt-beyond: "A bejáratirányú ellenőrző jelzőn túl, {to} felé is szabad tolatni."
  ask-unlock: "{place} állomáson a kulcsfüggés feloldását kérem {until}-ig. {person}"
  unlock: "{place} állomáson a kulcsfüggés {hour} óra {minute} perctől {until-hour} óra {until-minute} percig feloldható. {name}"
  relock: "{place} állomáson a kulcsfüggést {hour} óra {minute} perckor helyreállítottam. {person}"
  expected-departure: "{A:train} sz. vonat {from} állomásról kb. {time}-kor indul. {name}"
  signal-k: >-
    Szokolya állomás K jelű állomásközt fedező jelzője használhatatlan, mellette „Szabad az elhaladás!”
    jelzést nem adnak. A jelző mellett legfeljebb 15 km/h sebességgel haladhat el; gyorsítani csak akkor
    szabad, ha az utolsó jármű is elhagyta a 2 sz. váltót.
  crossing-failed: "{A:km} sz. szelvényben lévő {object} jelű fénysorompó használhatatlan."
  light-vehicle: >-
    {from} állomásról kijárás előtt a rugós váltót kézi állításra át kell szerelni, és a menet részére
    helyes állásba kell állítani. Áthaladás után a berendezést alaphelyzetbe kell állítani.

clauses:
  - {id: "1.1", about: "Scope of the instruction, and where it is kept.", outside: true}
  - id: "1.2"
    about: Exams for everyone who works the line, but for crews between Vác and DDC.
    enforces: [no-exam]
    reading: >-
      Trains between Vác and DDC never enter the MEFI section, so they need neither keys nor check-in:
      permission between those two desks alone lets them go.
  - {id: "1.3", about: "Single track, not electrified. Axle load and speed are in the network statement.", books: line-file, reading: "The instruction gives no axle load or train length, so none is enforced."}
  - {id: 1.3.1, about: "The places. Trains cross only at Szokolya, Diósjenő and Nagyoroszi; Nógrád counts as a halt.", enforces: no-meet}
  - id: 1.3.2
    about: Five sections, one train in each.
    enforces: [section-held, section-held/two-trains]
  - id: 1.3.2.1
    about: Between Vác and Szokolya a train may follow once the one ahead has passed DCM.
    reading: >-
      This holds in both directions, but only for two trains that both run between Vác and Szokolya.
      A train to DDC follows another to DDC, and a train from DDC any odd train, only after that one has
      arrived.
  - {id: 1.3.2.2, about: "With Vác's interlocking failed or a section falsely occupied, only arrival frees the track."}
  - id: 1.3.3
    about: No opposing trains, and never trains from Szokolya and DDC towards Vác together.
    enforces: [section-held/opposing, section-held/converging]
  - {id: "1.4", about: "Diósjenő directs the line; a crew moves only on its word.", enforces: no-authority}
  - {id: "2.1", about: The signalling equipment of each place., books: line-file}
  - {id: "2.2", about: Which crew member works the crossing and the key lock., outside: true}
  - {id: "2.3", about: No train without the three standard keys. Spare sets are signed out and back., books: keys}
  - {id: "3.1", about: "Radio, telephones and recorders. Use of Nagyoroszi's sealed phone is recorded and reported.", books: register}
  - {id: "3.2", about: The driver checks in ten minutes before departure., books: checkins}
  - {id: "3.3", about: "Every instruction is repeated back, and recorded in columns 4, 10 and 11.", enforces: readback-mismatch, books: register}
  - id: "4.2"
    about: Points that are kept locked.
    books: line-file
    reading: >-
      4.2 has Nagyoroszi's points 5 and 6 locked diverging, annex 2.3.5 straight. The file follows 4.2;
      no decision rests on it.
  - id: "4.3"
    about: Points are released for maintenance for a stated time.
    enforces: [points-unlocked, train-approaching]
    books: register
    reading: Points are released only with no train approaching the station, or free to leave it.
  - {id: "5.1", about: Which crew member works Nagyoroszi's crossing., outside: true}
  - {id: "6.1", about: Planned shunting is ordered in writing at the station before., books: orders}
  - {id: "6.2", about: Shunting needs the key release; no train is sent towards the station meanwhile., enforces: shunting, books: register}
  - {id: "6.3", about: Shunting beyond the entry signal needs a clear section and the neighbour's consent., enforces: consent-needed}
  - {id: "6.4", about: "Unplanned shunting is ordered by dictation. A driver alone does not shunt, but for a railcar changing ends.", books: orders}
  - {id: "7.1", about: The crew is told to secure what it leaves behind., books: orders}
  - {id: "7.2", about: How vehicles are secured with brakes and scotches., outside: true}
  - id: "7.3"
    about: Vehicles left behind are reported secured.
    enforces: not-secured
    reading: The train that left them gets no authority until that report.
  - {id: "8", about: "The reports of a run, a stop on the open line among them.", books: register}
  - id: 8.1.1
    about: Vác–Szokolya and Nagyoroszi–Drégelypalánk need permission in both directions.
    enforces: no-permission
    reading: A first authority may not reach further than the permission. Admission from the signal needs no new one.
  - {id: 8.1.2, about: Authority from a staffed station is written on the train sheet., books: train-sheet}
  - id: 8.1.3
    about: A following train gets the entry signal only. Without coverage the second train of a meet may enter on sight.
    reading: >-
      The following train waits until the one ahead is reported at the place beyond the station. Entry on
      sight needs a working entry signal: past a failed one, 11.2 wants spoken authority.
  - {id: 8.1.4, about: Otherwise authority leads into the next station., enforces: not-there}
  - {id: 8.1.5, about: The crew asks for authority before leaving an unstaffed station., books: [register, train-sheet]}
  - id: "8.2"
    about: Nógrád's attendant is told of each departure towards it.
    reading: The duty arises with the authority, as the time to be told is the expected one.
  - {id: 8.3.1, about: Arrival reports of even trains., books: register}
  - {id: 8.3.2, about: Arrival reports of odd trains., books: register}
  - {id: 8.3.3, about: The crew reports its complete arrival at once., books: [register, train-sheet]}
  - {id: "8.4", about: "Off-timetable meets, a changed order of entry and cancelled meets are owed in writing.", enforces: order-needed}
  - {id: 8.4.1, about: "At unstaffed stations orders are dictated, read back and signed sk.", books: [orders, register]}
  - id: "8.6"
    about: How trains cross at an unstaffed station.
    enforces: [meet-pending, train-limit/track]
    reading: >-
      Opposing trains approach an unstaffed station only with a meet, a train waits at its meet for the
      other, and the train entering first must fit its track.
  - {id: 8.6.1, about: One train enters at a time; the second waits at the signal until the first has arrived.}
  - id: 8.6.2
    about: Off the timetable, a passenger train first in on the far track closes its doors before the second enters.
    reading: A changed order of entry counts as off the timetable here, as the danger is the same.
  - id: 8.6.3
    about: A run-through needs authority before entry, and never for even trains at Nagyoroszi. Overtaking only in an emergency.
    enforces: no-run-through/overtaking
  - id: "8.9"
    about: Vehicles under 6,000 kg need the spring points set by hand on leaving.
    reading: This is owed to the crew in writing.
  - {id: "9.1", about: Works clear of the track are recorded., books: register}
  - id: "9.2"
    about: Works by the track are recorded, by phone only from a listed foreman's number. A speed restriction is owed to every train.
    books: [register, orders]
    reading: >-
      The desk records the caller's number, but holds no list of foremen. The clause allows a report by
      phone only while the recorder works; with it failed, the desk takes one only before a witness.
  - {id: "9.3", about: A possession needs the staffed neighbour's consent and ends on its holder's word., enforces: [possession, not-holder], books: register}
  - {id: "9.4", about: Works trains run inside a possession on its holder's word., books: register}
  - {id: "10.1", about: Data entry in the railway's own systems., outside: true}
  - {id: "10.2", about: The operator supplies the train's composition., outside: true}
  - {id: "10.3", about: A train starting at an unstaffed station is reported ready., books: register}
  - {id: "10.4", about: Failure of the railway's own systems., outside: true}
  - {id: "11.1", about: Lighting., outside: true}
  - id: "11.2"
    about: Incidents and faults, a dark entry signal, and signal K.
    books: faults
    reading: >-
      Vác's interlocking works DCM and signal K, so K counts as failed with it. Crossing AS15 lies outside
      the MEFI section and is indicated at Vác, so its faults go into Vác's book too. The accident
      instruction was not at hand: the line controller and both neighbours are told.
  - {id: "11.3", about: Duplicate keys are kept at Diósjenő., outside: true}
  - {id: "11.5", about: Crews report intrusion and damage., books: register}
  - {id: annex 1.1, about: Gradients., books: line-file}
  - {id: annex 1.2, about: Signals on the open line., books: line-file}
  - {id: annex 1.3, about: Level crossings. Crews are told when AS15 has failed.}
  - {id: annex 1.4, about: Of the out-of-gauge types only 66 may run.}
  - id: annex 2
    about: "The stations' tracks, signals and points."
    enforces: [track-held, track-closed, section-held/tail]
    reading: >-
      The spring points send even trains to Szokolya 03 and Nagyoroszi 02, odd trains to Szokolya 02 and
      Nagyoroszi 03; 03 is the far track. Annex 2.3.1 says Szokolya where it means Nagyoroszi.
  - {id: annex 3, about: Sketches of the stations., outside: true}
  - {id: annex 4.1, about: The train sheet and its receipt book., books: train-sheet, reading: "The list of annexes swaps the titles of 4 and 5; their own numbers are cited."}
  - {id: annex 5.1, about: The words of the orders about meets., books: orders}
