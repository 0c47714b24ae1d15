format: 1
id: double
name: A made-up double line with a single-track branch
zone: Europe/Budapest
desks: [{id: a, name: A, at: a}, {id: d, name: D, at: d}, {id: e, name: E, at: e}, {id: f, name: F, at: f}]
places:
  - {id: a, name: A, km: 0, desk: a}
  - {id: b, name: B, km: 5, desk: a, meets: true, tracks: [{id: 1, use: siding}, {id: 2, length: 150}, {id: 3}, {id: 4}]}
  - {id: c, name: C, km: 10, desk: a, kind: crossover}
  - {id: d, name: D, km: 15, desk: d}
  - {id: e, name: E, km: 20, desk: e}
  - {id: f, name: F, km: 12, desk: f}
sections:
  - {from: a, to: b, minutes: 5, double: true, automatic-block: true}
  - {from: b, to: c, minutes: 5, double: true, automatic-block: true, halts: [{id: h, name: H, km: 7}]}
  - {from: c, to: d, minutes: 5, double: true, automatic-block: true}
  - {from: d, to: e, minutes: 5, double: true, automatic-block: true, crossings: [{id: X1, km: 17}]}
  - {from: b, to: f, minutes: 8}
rules:
  - {kind: one-entry, at: b, until-stopped: true}
  - {kind: named-track, at: b}
  - {kind: track-proving, at: b, minutes: 240}
  - {kind: one-section, over: b-d, while: "block:b-d"}
  - {kind: seen-complete}
  - {kind: witness, on: permission, while: recorder}
  - {kind: simultaneous, over: d-e, trains: 3, minutes: 30, tolerance: 5}
  - {kind: permission-alone, over: d-e}
