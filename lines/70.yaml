format: 1
id: 70
name: Budapest-Nyugati–Vác
instruction: 16957/2023/MAV
note: >-
  Simultaneous permission, which the instruction allows on several lines, bundled here on one. It describes no
  track: positions are approximate, running times are assumed, and level crossings and halts are left out.
zone: Europe/Budapest

desks:
  - {id: rakospalota, name: Rákospalota-Újpest, at: rakospalota}
  - {id: nyugati, name: Budapest-Nyugati, at: nyugati}
  - {id: rakosrendezo, name: Rákosrendező, at: rakosrendezo}
  - {id: dunakeszi, name: Dunakeszi, at: dunakeszi}
  - {id: god, name: Göd, at: god}
  - {id: vac, name: Vác, at: vac}

places:
  - {id: nyugati, name: Budapest-Nyugati, km: 0, desk: nyugati, meets: true}
  - {id: rakosrendezo, name: Rákosrendező, km: 3, desk: rakosrendezo, meets: true}
  - {id: rakospalota, name: Rákospalota-Újpest, km: 8, desk: rakospalota, meets: true}
  - {id: dunakeszi, name: Dunakeszi, km: 15, desk: dunakeszi, meets: true}
  - {id: god, name: Göd, km: 22, desk: god, meets: true}
  - {id: vac, name: Vác, km: 34, desk: vac, meets: true}

sections:
  - {from: nyugati, to: rakosrendezo, double: true, automatic-block: true, electrified: true, minutes: 5}
  - {from: rakosrendezo, to: rakospalota, double: true, automatic-block: true, electrified: true, minutes: 6}
  - {from: rakospalota, to: dunakeszi, double: true, automatic-block: true, electrified: true, minutes: 8}
  - {from: dunakeszi, to: god, double: true, automatic-block: true, electrified: true, minutes: 8}
  - {from: god, to: vac, double: true, automatic-block: true, electrified: true, minutes: 13}

rules:
  - {kind: permission-alone, clause: 1.1.4}
  - {kind: simultaneous, clause: "2.1", over: nyugati-vac, trains: 5, minutes: 30, tolerance: 3}
  - {kind: fault-book, desk: nyugati, objects: [nyugati/points, nyugati/interlocking, "block:nyugati-rakosrendezo", "occupied:nyugati-rakosrendezo"]}
  - {kind: fault-book, desk: rakosrendezo, objects: [rakosrendezo/points, rakosrendezo/interlocking, "block:rakosrendezo-rakospalota", "occupied:rakosrendezo-rakospalota"]}
  - {kind: fault-book, desk: dunakeszi, objects: [dunakeszi/points, dunakeszi/interlocking, "block:dunakeszi-god", "occupied:dunakeszi-god"]}
  - {kind: fault-book, desk: god, objects: [god/points, god/interlocking, "block:god-vac", "occupied:god-vac"]}
  - {kind: fault-book, desk: vac, objects: [vac/points, vac/interlocking]}
  - {kind: seen-complete}

formulas:
  # Prescribed by 2.2, and by the sample page.
  ask: "Mehet-e {trains} {ra:to}[ {text}]? {name}"
  ask-train: "[kb. {hour} ó {minute} p-kor ][{length} méterrel ]{a:train} sz. vonat"
  permit: "{trains} {ra:to}[ {text}] jöhet. {name}."
  permit-train: "{a:train} sz. vonat"
  withdraw-several: "{A:trains} számú vonatok engedélye érvénytelen. {name}"
  # F.2's additions, for the railway to fill in: 15.7.5.12, the wrong track, an opposing train.
  ask-addition: ""
  wrong-track: "a helytelen vágányon"
  after-opposing: "{A:other} sz. ellenkező irányú vonat megérkezett."

clauses:
  - {id: 1.1.1, about: Why several trains are permitted at once., outside: true}
  - {id: 1.1.2, about: The lines on which it applies., books: line-file}
  - id: 1.1.3
    about: Only with block, unsupervised crossings and the IT link working, on the normal track, and with no restricted train.
    enforces: batch-conditions
    reading: Track that shows occupied counts as a block that is not working.
  - {id: 1.1.4, about: What the instruction covers., reading: "Starting a train is each station's own affair, so permission alone lets it go, and an owed order holds the permission back."}
  - {id: 1.1.5, about: Where the instruction is kept., outside: true}
  - {id: "1.2", about: Exams., enforces: [no-exam]}
  - id: "2.1"
    about: At most five trains within 30 minutes, in running order. A changed order or a lost condition voids the rest.
    reading: Voided permissions hold the track until they are withdrawn.
  - id: "2.2"
    about: The two formulas. Length is left out for passenger trains and light engines.
    books: register
    reading: F.2's additions are formulas of the line file. That of 15.7.5.12 is left empty.
  - id: "2.3"
    about: The next request waits until the last train of the previous one has left. A departure in order and on time need not be reported.
    enforces: too-early
    reading: >-
      A request for one train waits too. F.2's tolerance is taken as 3 minutes. A departure reported while an earlier
      train's is not counts as a changed order, unless it is given with in-order=yes.
  - id: "2.4"
    about: The register holds only what was said.
    books: register
    reading: The scan of the sample page has misspelt track names, such as ötől; the register writes ötről.
  - id: "2.5"
    about: Beside a possession the remaining track may be used, the wrong one too.
    enforces: [possession, section-held/opposing]
    reading: An opposing train may be asked for once the last has left, but is permitted only once all have arrived.
  - {id: annex 1, about: The sample page of the register., books: register}
