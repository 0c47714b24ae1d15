format: 1
id: crossings
name: Alsó–Felső
note: An invented double line with one level crossing that a main signal supervises, and one that none does.
zone: Europe/Budapest

desks:
  - {id: also, name: Alsó, at: also}
  - {id: felso, name: Felső, at: felso}

places:
  - {id: also, name: Alsó, km: 0, desk: also}
  - {id: felso, name: Felső, km: 8, desk: felso}

sections:
  - from: also
    to: felso
    double: true
    automatic-block: true
    minutes: 8
    crossings:
      - {id: AS20, km: 2, protection: half-barriers, supervised: true}
      - {id: AS50, km: 5, protection: lights}

rules:
  - {kind: permission-alone}
  - {kind: simultaneous, over: also-felso, trains: 5, minutes: 30, tolerance: 3}
