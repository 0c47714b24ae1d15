format: 1
id: 120
name: Szajol–Mezőtúr, Tiszatenyő–Martfű
instruction: Vonali Végrehajtási Utasítás, Szajol–Mezőtúr és Tiszatenyő–Martfű
note: >-
  Lines 120 and 130 under remote control. Even trains run from Szajol. The interlocking sets the routes:
  authorise records that a signal was cleared. The triangle towards line 100 is not modelled. The positions
  of Szajol, Mezőtúr and Martfű and all running times are assumed. So are the running lines at Tiszatenyő,
  whose track lengths are the distances between their exit signals.
zone: Europe/Budapest

desks:
  - {id: szajol, name: Szajol, at: szajol, phone-remarks: true}
  - {id: mezotur, name: Mezőtúr, at: mezotur, phone-remarks: true}
  - {id: martfu, name: Martfű, at: martfu, phone-remarks: true}
  - {id: tiszatenyo, name: Tiszatenyő, at: tiszatenyo, on-site: true}

parties:
  - {id: controller, name: {hu: a forgalmi vonalirányító, en: the line controller}}
  - {id: chief-controller, name: {hu: a budapesti főüzemirányító, en: Budapest's chief controller}}
  - {id: signals-desk, name: {hu: a biztosítóberendezési diszpécser, en: the signalling desk}}
  - {id: track-desk, name: {hu: a pályalétesítményi diszpécser, en: the track desk}}
  - {id: szajol-power, name: {hu: a szajoli FET diszpécser, en: Szajol's power desk}}
  - {id: bekescsaba-power, name: {hu: a békéscsabai FET diszpécser, en: Békéscsaba's power desk}}
  - {id: flagman, name: {hu: a jelzőőr, en: the flagman}}
  - {id: point-worker, name: {hu: a váltógondozó, en: the worker on the points}}

places:
  - id: szajol
    name: Szajol
    km: 0+00
    desk: szajol
    meets: true
  - id: tiszatenyo
    name: Tiszatenyő
    km: 67+00
    desk: szajol
    meets: true
    tracks:
      - {id: 5, length: 759, side: left}
      - {id: 4, length: 759, through: true, side: left}
      - {id: 3, length: 902, through: true, side: right}
      - {id: 2, length: 725, side: right}
      - {id: 1, length: 687, side: right}
    signals:
      - {id: A, km: 57+58, role: entry, faces: rising}
      - {id: B, km: 57+58, role: entry, faces: rising}
      - {id: C, km: 6+33, role: entry, faces: falling, via: martfu}
      - {id: D, km: 78+31, role: entry, faces: falling, via: ketpo}
      - {id: E, km: 78+31, role: entry, faces: falling, via: ketpo}
      - {id: K1, km: 64+07, role: exit, faces: falling, track: 1}
      - {id: K2, km: 63+64, role: exit, faces: falling, track: 2}
      - {id: K3, km: 63+01, role: exit, faces: falling, track: 3}
      - {id: K4, km: 63+40, role: exit, faces: falling, track: 4}
      - {id: K5, km: 63+40, role: exit, faces: falling, track: 5}
      - {id: V1, km: 70+94, role: exit, faces: rising, track: 1}
      - {id: V2, km: 70+89, role: exit, faces: rising, track: 2}
      - {id: V3, km: 72+03, role: exit, faces: rising, track: 3}
      - {id: V4, km: 70+99, role: exit, faces: rising, track: 4}
      - {id: V5, km: 70+99, role: exit, faces: rising, track: 5}
      - {id: CEj, km: 13+33, role: distant, faces: falling, via: martfu}
    crossings:
      - {id: SR1, km: 77+84, protection: half-barriers, supervised: true}
      - {id: SR3, km: 6+19, protection: lights, supervised: true}
  - id: ketpo
    name: Kétpó
    kind: crossover
    km: 187+00
    desk: szajol
    signals:
      - {id: A, km: 180+21, role: entry, faces: rising}
      - {id: B, km: 180+21, role: entry, faces: rising}
      - {id: C, km: 193+71, role: entry, faces: falling}
      - {id: D, km: 193+71, role: entry, faces: falling}
    crossings:
      - {id: SR2, km: 180+44, protection: half-barriers, supervised: true}
  - {id: mezotur, name: Mezőtúr, km: 300+00, desk: mezotur, meets: true}
  - {id: martfu, name: Martfű, km: 150+00, desk: martfu, meets: true}

sections:
  - from: szajol
    to: tiszatenyo
    double: true
    automatic-block: true
    electrified: true
    minutes: 6
    signals:
      - {id: AT22, km: 22+43, role: block}
      - {id: AT40, km: 40+83, role: block}
    crossings:
      - {id: AS42, km: 42+17, protection: half-barriers}
  - from: tiszatenyo
    to: ketpo
    double: true
    automatic-block: true
    electrified: true
    minutes: 8
    halts:
      - {id: pusztapo, name: Pusztapó, km: 150+15}
      - {id: ketpo_mh, name: Kétpó mh., km: 177+68}
    signals:
      - {id: AT90, km: 91+83, role: block}
      - {id: AT110, km: 110+55, role: block}
      - {id: AT128, km: 129+27, role: block}
      - {id: AT146, km: 147+99, role: block}
      - {id: AT166, km: 166+71, role: block}
      - {id: 181a, km: 180+21, role: block, faces: falling}
      - {id: 181b, km: 180+21, role: block, faces: falling}
    crossings:
      - {id: AS98, km: 98+88, protection: half-barriers}
      - {id: AS152, km: 152+88, protection: half-barriers, supervised: true}
  - from: ketpo
    to: mezotur
    double: true
    automatic-block: true
    electrified: true
    minutes: 8
    halts:
      - {id: csugar, name: Csugar, km: 223+64}
    signals:
      - {id: 192a, km: 193+71, role: block, faces: rising}
      - {id: 192b, km: 193+71, role: block, faces: rising}
      - {id: AT206, km: 207+21, role: block}
      - {id: AT226, km: 226+30, role: block}
      - {id: AT244, km: 244+20, role: block}
      - {id: AT262, km: 262+04, role: block}
      - {id: AT278, km: 279+70, role: block}
    crossings:
      - {id: AS223, km: 223+44, protection: half-barriers}
      - {id: AS251, km: 251+37, protection: half-barriers}
  - from: tiszatenyo
    to: martfu
    restart-km: true
    minutes: 16
    halts:
      - {id: kengyel, name: Kengyel, km: 58+80}
      - {id: bagimajor, name: Bagimajor, km: 95+85}
    crossings:
      - {id: AS63, km: 63+91, protection: half-barriers}

items:
  - {id: szajol-scotch-key, name: {hu: Szajol kocsifogóalátét-kulcsa, en: Szajol's scotch key}}
  - {id: mezotur-scotch-key, name: {hu: Mezőtúr kocsifogóalátét-kulcsa, en: Mezőtúr's scotch key}}
  - {id: martfu-scotch-key, name: {hu: Martfű kocsifogóalátét-kulcsa, en: Martfű's scotch key}}

rules:
  - {kind: checkin, clause: "2.3"}
  - {kind: limits, clause: 1.6.1, axle-load: 22.5}
  - {kind: limits, clause: 1.6.2, axle-load: 21, over: tiszatenyo-martfu}
  - {kind: witness, clause: "9.3", on: permission, while: recorder, over: [tiszatenyo-mezotur, tiszatenyo-martfu]}
  - {kind: standing-dictation, clause: "9.6"}

  # How far apart trains keep.
  - {kind: one-section, clause: "9.2", over: tiszatenyo-mezotur, while: ["block:tiszatenyo-mezotur", "occupied:tiszatenyo-mezotur"]}
  - {kind: one-section, clause: "9.7", over: szajol-tiszatenyo, while: ["block:szajol-tiszatenyo", "occupied:szajol-tiszatenyo"]}
  - {kind: seen-complete, clause: "9.8"}
  - {kind: arrival-report, clause: "9.7", over: tiszatenyo-martfu}
  - {kind: arrival-report, clause: "9.7", over: tiszatenyo-mezotur, while: ["block:tiszatenyo-mezotur", "occupied:tiszatenyo-mezotur", tiszatenyo/interlocking, szajol/interlocking]}

  # Tiszatenyő.
  - {kind: one-entry, clause: "9.8", at: tiszatenyo, until-stopped: true}
  - {kind: named-track, clause: "9.9", at: tiszatenyo}
  - {kind: track-proving, clause: "4.3", at: tiszatenyo, minutes: 720}
  - kind: duty
    clause: "4.3"
    id: tell-point-worker
    on: authority
    serving: mezotur
    while: "unlocked:ketpo"
    tell: point-worker
    formula: expected-departure
    task: {hu: "{train} indul {from} felől", en: "{train} is leaving {from}"}
  - kind: duty
    clause: 9.4.1
    id: tell-on-site-even
    on: authority
    from: szajol
    while: "staffed:tiszatenyo"
    tell: tiszatenyo
    formula: expected-departure
    task: {hu: "{train} indul {from} felől", en: "{train} is leaving {from}"}
  - kind: duty
    clause: 9.4.1
    id: tell-on-site-odd
    on: permission
    at: tiszatenyo
    direction: falling
    while: "staffed:tiszatenyo"
    tell: tiszatenyo
    formula: expected-departure
    task: {hu: "{train} indul {from} felől", en: "{train} is leaving {from}"}
  - {kind: duty, clause: "3.1", id: route-in, on: authority, at: tiszatenyo, while: "local:tiszatenyo", task: {hu: "{train} vágányútjának elrendelése és bejelentése: Tiszatenyő", en: "Order {train}'s route at Tiszatenyő, and have it reported"}}
  - {kind: duty, clause: "3.1", id: route-out, on: authority, from: tiszatenyo, while: "local:tiszatenyo", task: {hu: "{train} kijárati vágányútjának elrendelése és bejelentése: Tiszatenyő", en: "Order {train}'s route out of Tiszatenyő, and have it reported"}}
  - {kind: duty, clause: "18.1", id: ready-report, on: train, from: tiszatenyo, fact: ready, minutes: 30, task: {hu: "{A:train} sz. vonat készre jelentése", en: "Get {train}'s ready report"}}

  # Level crossings.
  - {kind: order, clause: "5.2", id: crossing-failed, formula: crossing-failed, objects: [AS42, AS98, AS223, AS251, AS63]}
  - kind: duty
    clause: "5.2"
    id: crossing-to-driver
    on: fault
    objects: [AS42, AS98, AS223, AS251, AS63]
    each-train: true
    minutes: 1
    formula: crossing-by-phone
    task: {hu: "Hívja fel: {train}; {object} használhatatlan[ · {phone}]", en: "Ring {train}; out of order: {object}[ · {phone}]"}
  - {kind: duty, clause: "5.2", id: crossing-to-mezotur, on: fault, objects: [AS42, AS98, AS152, AS223], unless: [tiszatenyo/interlocking, szajol/interlocking], tell: mezotur, task: {hu: "{object} használhatatlan", en: "out of order: {object}"}}
  - {kind: duty, clause: "5.2", id: as251-with-mezotur, on: fault, objects: AS251, tell: mezotur, task: {hu: "{object} használhatatlan", en: "out of order: {object}"}}
  - {kind: duty, clause: "5.2", id: crossing-to-martfu, on: fault, objects: AS42, unless: [tiszatenyo/interlocking, szajol/interlocking], tell: martfu, task: {hu: "{object} használhatatlan", en: "out of order: {object}"}}
  - {kind: duty, clause: "5.2", id: as63-with-martfu, on: fault, objects: AS63, tell: martfu, task: {hu: "{object} használhatatlan", en: "out of order: {object}"}}
  - {kind: duty, clause: 1.6.2, id: flag-as63, on: fault, objects: AS63, task: {hu: "Az AS63 útátjárót jelzőőrrel kell fedeztetni", en: "Have crossing AS63 flagged"}}
  - kind: duty
    clause: 9.4.2
    id: tell-flagman
    on: authority
    objects: [AS42, AS98, AS152, AS223, AS251, AS63]
    tell: flagman
    formula: to-flagman
    minutes: 1
    task: {hu: "{object}: {train} indul {from} felől", en: "{object}: {train} is leaving {from}"}
  - kind: duty
    clause: "5.3"
    id: station-crossing-moving
    on: fault
    objects: [tiszatenyo/SR1, tiszatenyo/SR3, ketpo/SR2]
    each-train: true
    minutes: 1
    formula: crossing-by-phone
    task: {hu: "Hívja fel: {train}; {object} használhatatlan[ · {phone}]", en: "Ring {train}; out of order: {object}[ · {phone}]"}
  - kind: duty
    clause: "5.3"
    id: station-crossing
    on: authority
    over: tiszatenyo-mezotur
    objects: [tiszatenyo/SR1, ketpo/SR2]
    minutes: 1
    formula: crossing-by-phone
    task: {hu: "Hívja fel: {train}; {object} használhatatlan[ · {phone}]", en: "Ring {train}; out of order: {object}[ · {phone}]"}
  - kind: duty
    clause: "5.3"
    id: station-crossing-on-entry
    on: admission
    over: tiszatenyo-mezotur
    objects: tiszatenyo/SR1
    minutes: 1
    formula: crossing-by-phone
    task: {hu: "Hívja fel: {train}; {object} használhatatlan[ · {phone}]", en: "Ring {train}; out of order: {object}[ · {phone}]"}
  - kind: duty
    clause: "5.3"
    id: branch-crossing
    on: authority
    over: tiszatenyo-martfu
    objects: tiszatenyo/SR3
    minutes: 1
    formula: crossing-by-phone
    task: {hu: "Hívja fel: {train}; {object} használhatatlan[ · {phone}]", en: "Ring {train}; out of order: {object}[ · {phone}]"}
  - kind: duty
    clause: "5.3"
    id: branch-crossing-on-entry
    on: admission
    over: tiszatenyo-martfu
    objects: tiszatenyo/SR3
    minutes: 1
    formula: crossing-by-phone
    task: {hu: "Hívja fel: {train}; {object} használhatatlan[ · {phone}]", en: "Ring {train}; out of order: {object}[ · {phone}]"}
  - {kind: duty, clause: "5.3", id: white-light, on: white-light, tell: signals-desk, task: {hu: a megtévesztő fehér fényt le kell kapcsolni, en: a white light is stuck on and must be switched off}}
  - {kind: duty, clause: "5.3", id: white-light-to-driver, on: white-light, each-train: true, minutes: 1, task: {hu: "Hívja fel: {train}; a sorompón fehér fény maradt", en: "Ring {train}: a crossing's white light is stuck on"}}

  # Shunting.
  - {kind: shunt-order, clause: "6.2", at: tiszatenyo}
  - {kind: shunting, clause: "6.5", at: tiszatenyo, forbids: by-hand}
  - {kind: shunting, clause: "13", at: tiszatenyo, forbids: loading}
  - {kind: shunter, clause: "6.6", at: tiszatenyo, exempt: railcar}
  - {kind: stabling, at: tiszatenyo, tracks: [1, 2, 3, 4, 5]} # It has no siding, and 7 bars no main track.
  - {kind: stabling, clause: 1.6.1, at: ketpo}
  - {kind: equipment, clause: "7", from: szajol, shunting-at: tiszatenyo, items: szajol-scotch-key}
  - {kind: equipment, clause: "7", from: mezotur, shunting-at: tiszatenyo, items: mezotur-scotch-key}
  - {kind: equipment, clause: "7", from: martfu, shunting-at: tiszatenyo, items: martfu-scotch-key}
  - {kind: order, clause: "7", id: scotch-key, formula: scotch-key, holding: [szajol-scotch-key, mezotur-scotch-key, martfu-scotch-key]}
  - kind: duty
    clause: "7"
    id: report-secured
    on: detach
    fact: secured
    task: {hu: "Jelentés {a:train} sz. vonattól: a visszahagyott járművek biztosítva", en: "Get {train}'s report that the vehicles left are secured"}
  - kind: duty
    clause: 6.6.1
    id: send-scotch-key
    on: detach
    at: tiszatenyo
    kinds: passenger
    task: {hu: A kocsifogó alátétek helyiségének kulcsát az első vonattal Tiszatenyőre kell küldeni, en: Send the scotch key to Tiszatenyő by the first train}
  - {kind: duty, clause: 6.6.1, id: report-detached, on: detach, at: tiszatenyo, kinds: passenger, minutes: 60, task: {hu: "Távirati jelentés {a:train} sz. vonat kocsikisorozásáról", en: "Report to management that {train} has detached a coach"}}

  # Light vehicles, which the track circuits may not detect.
  - {kind: order, clause: "9.10", id: light-vehicle, formula: light-vehicle, lighter-than: 6000}
  - {kind: duty, clause: "9.10", id: light-arrived, on: arrival, at: tiszatenyo, lighter-than: 6000, task: {hu: "{train} jelentése után nyitható fel a sorompó", en: "Reopen the crossings only after {train}'s own report of standing"}}
  - {kind: duty, clause: "9.10", id: light-cleared, on: departure, from: tiszatenyo, lighter-than: 6000, task: {hu: "{train} teljes kihaladásának jelentése után nyitható fel a sorompó", en: "Reopen the crossings only after {train} reports clear of the station"}}

  # Failed signals and points.
  - {kind: duty, clause: "11.1", id: report-fault, on: fault, tell: signals-desk, task: {hu: "{object} hibája", en: "out of order: {object}"}}
  - {kind: duty, clause: "11.1", id: fault-to-on-site, on: fault, while: "staffed:tiszatenyo", tell: tiszatenyo, task: {hu: "{object} hibája", en: "out of order: {object}"}}
  - {kind: duty, clause: "11.1", id: repair-to-on-site, on: repair, while: "staffed:tiszatenyo", tell: tiszatenyo, task: {hu: "{object} helyreállítva", en: "{object} is repaired"}}
  - {kind: duty, clause: "11.2", id: signals-to-stop, on: signals-to-stop, each-train: true, minutes: 1, formula: signals-at-stop, task: {hu: "Hívja fel: {train}; a jelzők Megállj!-ra kapcsolva[ · {phone}]", en: "Ring {train}: signals have been put to stop[ · {phone}]"}}
  - {kind: no-call-on, clause: "11.3", at: ketpo}
  - kind: order
    clause: "11.3"
    id: signal-failed
    formula: signal-failed
    objects: [tiszatenyo/A, tiszatenyo/B, tiszatenyo/C, tiszatenyo/D, tiszatenyo/E, tiszatenyo/K1, tiszatenyo/K2, tiszatenyo/K3, tiszatenyo/K4, tiszatenyo/K5,
      tiszatenyo/V1, tiszatenyo/V2, tiszatenyo/V3, tiszatenyo/V4, tiszatenyo/V5, ketpo/A, ketpo/B, ketpo/C, ketpo/D]
  - kind: words
    clause: "9.5"
    on: authority
    formula: past-signal
    objects: [tiszatenyo/A, tiszatenyo/B, tiszatenyo/C, tiszatenyo/D, tiszatenyo/E, tiszatenyo/K1, tiszatenyo/K2, tiszatenyo/K3, tiszatenyo/K4, tiszatenyo/K5,
      tiszatenyo/V1, tiszatenyo/V2, tiszatenyo/V3, tiszatenyo/V4, tiszatenyo/V5]
  - {kind: words, clause: "9.5", on: admission, formula: past-signal, objects: [tiszatenyo/A, tiszatenyo/B, tiszatenyo/C, tiszatenyo/D, tiszatenyo/E]}
  - {kind: words, clause: "11.3", on: authority, formula: past-crossover-signal, objects: [ketpo/A, ketpo/B, ketpo/C, ketpo/D]}
  - {kind: duty, clause: "11.4", id: points-to-controller, on: fault, objects: [tiszatenyo/points, ketpo/points], unless: [tiszatenyo/interlocking, szajol/interlocking], tell: controller, task: {hu: "{object} hibája", en: "{object} have failed"}}
  - {kind: duty, clause: "11.5", id: points-to-track-desk, on: fault, objects: [tiszatenyo/points, ketpo/points], unless: [tiszatenyo/interlocking, szajol/interlocking], tell: track-desk, task: {hu: "{object} hibája", en: "{object} have failed"}}
  - {kind: duty, clause: "11.6", id: track-to-controller, on: fault, objects: [tiszatenyo/1, tiszatenyo/2, tiszatenyo/3, tiszatenyo/4, tiszatenyo/5], tell: controller, task: {hu: "{object} foglaltságot mutat", en: "{object} shows occupied"}}

  # The interlocking, or the panel that works it, is lost.
  - {kind: one-section, clause: 11.7.1, over: szajol-mezotur, place: tiszatenyo, while: [tiszatenyo/interlocking, szajol/interlocking], unless: "staffed:tiszatenyo"}
  - {kind: one-section, clause: 11.7.1, over: szajol-martfu, place: tiszatenyo, while: [tiszatenyo/interlocking, szajol/interlocking], unless: "staffed:tiszatenyo"}
  - {kind: one-section, clause: 11.7.1, over: szajol-tiszatenyo, while: [tiszatenyo/interlocking, szajol/interlocking]}
  - {kind: one-section, clause: 11.7.1, over: tiszatenyo-mezotur, while: [tiszatenyo/interlocking, szajol/interlocking]}
  - kind: implies
    clause: 11.7.1
    while: [tiszatenyo/interlocking, szajol/interlocking]
    objects: [tiszatenyo/points, ketpo/points, tiszatenyo/SR1, tiszatenyo/SR3, ketpo/SR2, AS42, AS98, AS152, AS223]
  - {kind: order, clause: 11.7.1, id: all-signals-failed, formula: all-signals-failed, while: [tiszatenyo/interlocking, szajol/interlocking]}
  # The points stand for their place here, so that a train sent only to the entry signal is not told to pass it.
  - {kind: words, clause: 11.7.1, on: authority, formula: past-all-signals, objects: tiszatenyo/points, while: [tiszatenyo/interlocking, szajol/interlocking]}
  - {kind: words, clause: 11.7.1, on: admission, formula: past-all-signals, objects: tiszatenyo/points, while: [tiszatenyo/interlocking, szajol/interlocking]}
  - {kind: words, clause: 11.7.1, on: authority, formula: past-crossover-signals, objects: ketpo/points, while: [tiszatenyo/interlocking, szajol/interlocking]}
  - kind: duty
    clause: 11.7.1
    id: interlocking-lost
    on: fault
    objects: [tiszatenyo/interlocking, szajol/interlocking]
    tell: [mezotur, martfu, controller]
    task:
      hu: Tiszatenyő és Kétpó jelzői, váltói és fénysorompói, valamint az AS42, AS98, AS152 és AS223 használhatatlanok; állomástávolságú közlekedés
      en: the signals, points and crossings of Tiszatenyő and Kétpó have failed, as have AS42, AS98, AS152 and AS223; trains keep station distance
  - {kind: duty, clause: 11.7.4, id: ask-repair-time, on: fault, objects: [tiszatenyo/interlocking, szajol/interlocking], task: {hu: "Kérdezze meg a javítás várható idejét, és rögzítse a hibánál", en: "Ask how long the repair will take, and add it to the fault"}}
  - {kind: duty, clause: 11.7.4, id: long-fault, on: long-fault, hours: 2, objects: [tiszatenyo/interlocking, szajol/interlocking], tell: chief-controller, minutes: 1, task: {hu: "a javítás két óránál tovább tart, Tiszatenyőre jelenlétes kell", en: "the repair will take over two hours; Tiszatenyő needs a dispatcher on site"}}

  # Possessions and the catenary.
  - {kind: consent, clause: "12", on: possession, over: szajol-mezotur, consents: controller}
  - {kind: consent, clause: "12", on: possession, over: tiszatenyo-mezotur, consents: mezotur}
  - {kind: consent, clause: "12", on: possession, over: tiszatenyo-martfu, consents: martfu}
  - {kind: consent, clause: "12", on: works, over: szajol-mezotur, consents: controller}
  - {kind: consent, clause: "12", on: works, over: tiszatenyo-mezotur, consents: mezotur}
  - {kind: consent, clause: "12", on: works, over: tiszatenyo-martfu, consents: martfu}
  - {kind: consent, clause: "14", on: isolation, over: szajol-tiszatenyo, consents: szajol-power}
  - {kind: consent, clause: "14", on: isolation, over: szajol-mezotur, consents: bekescsaba-power}
  - {kind: duty, clause: "3.2", id: possession-to-on-site, on: possession, while: "staffed:tiszatenyo", tell: tiszatenyo, task: {hu: "{stretch}: vágányzár", en: "{stretch}: a possession has begun"}}
  - {kind: duty, clause: "3.2", id: reopening-to-on-site, on: reopen, while: "staffed:tiszatenyo", tell: tiszatenyo, task: {hu: "{stretch}: a vágányzár befejeződött", en: "{stretch}: the possession is over"}}
  - {kind: duty, clause: "3.2", id: works-to-on-site, on: works, while: "staffed:tiszatenyo", tell: tiszatenyo, task: {hu: "{stretch}: munkavégzés", en: "{stretch}: works have begun"}}
  - {kind: duty, clause: "3.2", id: isolation-to-on-site, on: isolation, while: "staffed:tiszatenyo", tell: tiszatenyo, task: {hu: "{stretch}: feszültségmentesítés", en: "{stretch}: the catenary is isolated"}}

  # Who tells whom.
  - {kind: duty, clause: "15", id: accident, on: accident, tell: [mezotur, martfu, controller], minutes: 1, task: {hu: rendkívüli esemény, en: an accident or incident}}
  - kind: duty
    clause: "15"
    id: report-accident
    on: accident
    minutes: 60
    task:
      hu: Távirati jelentés a rendkívüli eseményről (Kétpón túl Mezőtúr, a martfűi vonalon Martfű feladata)
      en: Report the incident to management (beyond Kétpó that falls to Mezőtúr, on the Martfű line to Martfű)
  - {kind: duty, clause: "16", id: fire, on: fire, tell: [controller, signals-desk], minutes: 1, task: {hu: tűzeset, en: a fire}}
  - {kind: duty, clause: "17", id: intrusion, on: intrusion, tell: [controller, signals-desk], minutes: 1, task: {hu: jogosulatlan belépés, en: an intrusion}}

formulas:
  # Prescribed by 2.1.
  checkin: "Szajol forgalom szabályozója {a:train} számú vonat jelentkezését vette. Visszaismétlem a mobiltelefon számát: {phone}. ({name})"
  # The instruction gives the content of these, not their words.
  expected-departure: "{A:train} sz. vonat {from} állomásról kb. {time}-kor indul. {name}"
  to-flagman: "{A:train} sz. vonat {from} állomásról kb. {time}-kor indul, legnagyobb sebessége {speed} km/h. {name}"
  crossing-failed: "{A:km} sz. szelvényben lévő {object} jelű fénysorompó használhatatlan."
  crossing-by-phone: "{A:train} sz. vonat figyelmébe: {object} jelű fénysorompó használhatatlan. Ismételje meg! {name}"
  signal-failed: "{object} jelű jelzője használhatatlan; mellette csak a forgalomszabályozó élőszóval adott engedélyével haladhat el."
  signals-at-stop: "{A:train} sz. vonat figyelmébe: a jelzőket Megállj! állásba kapcsoltam. {name}"
  past-signal: "{A:train} sz. vonat {object} jelű, Megállj! állású jelzője mellett elhaladhat. {name}"
  past-crossover-signal: "{A:train} sz. vonat {object} jelű, Megállj! állású jelzője mellett elhaladhat, és {a:side} vágányon közlekedik tovább. {name}"
  all-signals-failed: >-
    Tiszatenyő állomás és Kétpó forgalmi kitérő valamennyi jelzője és fénysorompója használhatatlan. A jelzők
    mellett csak a forgalomszabályozó élőszóval adott engedélyével haladhat el. Állomástávolságban közlekedik.
  past-all-signals: "{A:train} sz. vonat {to} állomásig haladva Tiszatenyő használhatatlan jelzői mellett elhaladhat. {name}"
  past-crossover-signals: "{A:train} sz. vonat Kétpó használhatatlan jelzői mellett elhaladhat, és {a:side} vágányon közlekedik tovább. {name}"
  shunt-order: "{place} állomáson tolatást végez.[ Feladat: {text}.][ A tolatást {until}-ig be kell fejezni.] A visszahagyott járműveket kulccsal zárható kocsifogó alátéttel kell biztosítani."
  shunt-beyond: "A Tolatási határjelzőn túl, {to} felé is szabad tolatni."
  end-shunt-state: "A járművek a Biztonsági határjelzők között állnak."
  scotch-key: "A kulccsal zárható kocsifogó alátétek tároló helyiségének kulcsa átadva ({item}). A következő forgalomszabályozó állomáson le kell adni."
  light-vehicle: "Tiszatenyő állomáson a megérkezést és a teljes kihaladást jelentenie kell a forgalomszabályozónak."

clauses:
  - {id: "1.1", about: Scope of the instruction., outside: true}
  - {id: "1.2", about: F.1 and F.2 apply where it is silent., outside: true}
  - {id: "1.3", about: Exams before working alone., enforces: [no-exam]}
  - {id: "1.4", about: Training., outside: true}
  - {id: "1.5", about: "Szajol works Tiszatenyő and Kétpó; crews move on its word.", enforces: no-authority, books: register}
  - {id: 1.5.4, about: A dispatcher on site may work Tiszatenyő in local mode., enforces: not-staffed, books: register}
  - id: 1.6.1
    about: "Line 120: double track, 22.5 t; its signals and crossings. Kétpó has no track for trains to start or end on."
    enforces: no-meet
    books: line-file
    reading: The scan gives signal 192a at 193+77 and 192b at 193+71; both are taken as 193+71.
  - {id: 1.6.2, about: "The Martfű line: single track, station distance, 21 t. A failed AS63 is flagged.", enforces: section-held/following, books: line-file}
  - {id: 1.6.3, about: Telephones and the recorder., books: faults}
  - {id: "1.7", about: Lighting and inspections., outside: true}
  - {id: "2.1", about: The driver checks in before entering., books: checkins}
  - {id: "2.2", about: The check-in book at Szajol., books: checkins}
  - {id: "2.3", about: No permission without the driver's phone number., reading: "Nor authority, as trains between Szajol and Tiszatenyő need no permission."}
  - {id: "2.4", about: The number goes into the register's remarks., books: register}
  - {id: "2.5", about: How a crew identifies itself., outside: true}
  - {id: "3.1", about: "What Szajol records: instructions, releases, shunting, local mode and its routes. Handover is in writing.", enforces: handover-open, books: register}
  - {id: "3.2", about: "The dispatcher on site keeps a register, and is told of possessions, isolations and works.", books: register}
  - {id: "4.1", about: Points are checked on the panel., outside: true}
  - {id: "4.2", about: Routes are checked on the panel., outside: true}
  - id: "4.3"
    about: A track unused for 12 hours is inspected on site. Point maintenance is timed, and the worker is told of each train.
    enforces: [points-unlocked, train-approaching]
    reading: >-
      The scan's numbering is unsure here. A release shuts the whole place, not one set of points, so no train gets
      authority towards the worker. One at Kétpó is told of each train for Mezőtúr as it leaves Szajol.
      An inspection is taken from whoever reports it.
  - {id: "5.1", about: Szajol reports and records faults of crossings., books: faults}
  - {id: "5.2", about: "A failed open-line crossing is owed in writing, or by phone if it is too late. Neighbours are told.", books: orders}
  - id: "5.3"
    about: A failed station crossing is told by phone, and so is a white light stuck on.
    reading: >-
      SR1 is taken to lie on the line to Mezőtúr only, and SR3 on the line to Martfű. Trains both ways are told, of SR2
      the even ones too. A stuck light is told to the trains that hold authority when it is reported; record the crossing
      as failed to have later ones told.
  - {id: "6.1", about: Szajol allows shunting., enforces: shunting, books: register}
  - {id: "6.2", about: "Planned shunting is ordered in writing, and the order's number is quoted when asking permission.", books: orders}
  - {id: "6.3", about: Shunting begins and ends by report., books: register}
  - {id: "6.4", about: Shunting beyond the limit needs clear track and the neighbour's consent., enforces: consent-needed}
  - {id: "6.5", about: No shunting by hand.}
  - {id: "6.6", about: "A driver alone does not shunt, but for a railcar changing ends."}
  - {id: 6.6.1, about: No departure until detached wagons are secured. Management is told., enforces: not-secured}
  - id: "7"
    about: Vehicles are left only with scotches, whose keys travel by written order and have a ledger.
    enforces: track-held/vehicles
    books: keys
    reading: A track with vehicles left on it counts as occupied until it is inspected.
  - {id: "8", about: Trains are put into service as F.2 says., outside: true}
  - {id: "9.1", about: Tiszatenyő counts as having no dispatcher of its own., enforces: not-there}
  - id: "9.2"
    about: Trains follow by block. With the block failed on either side of Kétpó, Tiszatenyő–Mezőtúr is one section.
    enforces: [section-held, section-held/two-trains, too-early]
    reading: A new permission waits until the train last permitted on that track has left. No train is sent up behind a disabled one.
  - {id: "9.3", about: Permission passes between Szajol and Mezőtúr or Martfű., enforces: no-permission, reading: It needs a witness while the recorder has failed.}
  - {id: 9.4.1, about: The dispatcher on site is told of each train.}
  - {id: 9.4.2, about: "Flagmen get each train's number, time and top speed.", reading: Every failed open-line crossing is taken to have a flagman.}
  - {id: "9.5", about: Spoken authority past a signal at stop., books: register}
  - {id: "9.6", about: "Orders are read back, and dictated only to a standing train.", enforces: [order-needed, readback-mismatch], books: orders}
  - {id: "9.7", about: Arrival reports under station distance., books: register}
  - id: "9.8"
    about: A second train gets Tiszatenyő's signal only until the first has stopped. Track showing occupied waits until the last train is seen complete.
    reading: Opposing trains that each keep to their own track of line 120 are no meet.
  - {id: "9.9", about: No train is admitted to an occupied track in poor visibility., enforces: track-held, reading: "Admission names the track, and an occupied one must be asked for."}
  - {id: "9.10", about: "Vehicles under 6,000 kg report arrival and clearing before crossings reopen."}
  - {id: "9.11", about: Crews stay with their trains., outside: true}
  - {id: "10", about: Passenger information., outside: true}
  - {id: "11.1", about: The fault book., books: faults}
  - {id: "11.2", about: "Special operations, such as the 90-second call-on, are recorded with their reason; the override needs proof. Drivers are rung when signals go to stop.", enforces: reason-needed, books: faults}
  - {id: "11.3", about: "A failed signal is owed in writing and passed by spoken authority. No call-on at Kétpó with trains from both sides.", reading: "Every train running that way through the place is told, whichever track's signal has failed."}
  - {id: "11.4", about: No train over undetected points until two people have clamped them., enforces: points-undetected, books: register}
  - {id: "11.5", about: Trailed points are reported and clamped., reading: "They are recorded as failed points, so the track desk is told of both."}
  - {id: "11.6", about: A track that shows occupied is proved clear first., enforces: track-unproven/shows-occupied}
  - id: 11.7.1
    about: With the interlocking lost, Szajol–Mezőtúr and Szajol–Martfű are one section each, until Tiszatenyő is staffed.
    reading: Staffing splits the Martfű line too. A train's arrival report stands for its being seen complete.
  - {id: 11.7.2, about: The panel is lost., books: faults, reading: "Szajol's lost panel (szajol/interlocking) is worked as 11.7.1, in local mode too, until it is recorded as repaired."}
  - {id: 11.7.3, about: The link to Tiszatenyő is lost., books: faults, reading: It is recorded and worked as a lost panel.}
  - {id: 11.7.4, about: A repair of over two hours is reported to Budapest at once.}
  - id: "12"
    about: Possessions need the controller's consent, and beyond Tiszatenyő Mezőtúr's; on the Martfű line only Martfű's. Other works too.
    enforces: [possession, not-holder]
    books: register
    reading: Other works need the same consents as a possession.
  - {id: "13", about: No loading at Tiszatenyő.}
  - id: "14"
    about: The catenary is isolated with the consent of the power desk on that side of 14+82.
    enforces: isolated
    reading: Szajol–Tiszatenyő spans the boundary, so it needs both power desks. An isolation bars trains declared electric.
  - {id: "15", about: Incidents are reported to the neighbours and to management., books: register}
  - {id: "16", about: Fire is reported to the controller and the signalling desk., books: register}
  - {id: "17", about: Intrusion is reported likewise., books: register}
  - {id: "18.1", about: A train starting at Tiszatenyő is reported ready., books: register}
  - {id: "18.2", about: Data entry in the railway's own systems., outside: true}
