# A line added without any change to the program. docs/rules-officer/new-line.md gives the steps, and 78.scn works it.
format: 1
id: "78"
name: Aszód–Balassagyarmat
zone: Europe/Budapest
note: >-
  An example, not drawn from any instruction. The staffing, the spring-point loops, the track lengths, the running
  times, the rules and their clause numbers are all assumed.

desks:
  - id: galgamacsa
    name: Galgamácsa
    at: galgamacsa
    authority-columns: true
    headings: {10: Menetengedély behaladásra, 11: Menetengedély indulásra}
  - id: nogradkovesd
    name: Nógrádkövesd
    at: nogradkovesd
    authority-columns: true
    headings: {10: Menetengedély behaladásra, 11: Menetengedély indulásra}
  - {id: aszod, name: Aszód, at: aszod}
  - {id: balassagyarmat, name: Balassagyarmat, at: balassagyarmat}

places:
  - {id: aszod, name: Aszód, km: 0, desk: aszod}
  - {id: galgamacsa, name: Galgamácsa, km: 9.6, desk: galgamacsa, meets: true}
  - id: acsa
    name: Acsa-Erdőkürt
    km: 23.3
    desk: galgamacsa
    meets: true
    tracks:
      - {id: 1, length: 300, through: true, spring: rising}
      - {id: 2, length: 280, spring: falling, far: true}
  - {id: nogradkovesd, name: Nógrádkövesd, km: 32.7, desk: nogradkovesd, meets: true}
  - id: magyarnandor
    name: Magyarnándor
    km: 44.6
    desk: nogradkovesd
    meets: true
    tracks:
      - {id: 1, length: 260, through: true, spring: rising}
      - {id: 2, length: 240, spring: falling, far: true}
  - {id: balassagyarmat, name: Balassagyarmat, km: 58.9, desk: balassagyarmat}

sections:
  - {from: aszod, to: galgamacsa, minutes: 12}
  - {from: galgamacsa, to: acsa, minutes: 18}
  - {from: acsa, to: nogradkovesd, minutes: 13}
  - {from: nogradkovesd, to: magyarnandor, minutes: 16}
  - {from: magyarnandor, to: balassagyarmat, minutes: 19}

rules:
  - {kind: one-entry, clause: "2", at: [acsa, magyarnandor]}
  - {kind: meet-needed, clause: "2", at: [acsa, magyarnandor]}
  - {kind: following, clause: "2", at: [acsa, magyarnandor]}
  - {kind: meet-orders, clause: "3", at: [acsa, magyarnandor]}
  - {kind: checkin, clause: "4", minutes: 10}
  - {kind: limits, clause: "5", length: 240}

clauses:
  - {id: "1", about: "One train to a section, and only with permission.", enforces: [section-held, no-permission]}
  - {id: "2", about: Trains cross at a loop by plan and enter it one at a time., enforces: no-meet}
  - {id: "3", about: Both crews are told in writing of a meet that is not in the timetable., books: orders}
  - {id: "4", about: The driver checks in before the run., books: checkins}
  - {id: "5", about: No train is longer than the shortest loop track.}
  - {id: "6", about: The platforms are lit after dusk., outside: true}
