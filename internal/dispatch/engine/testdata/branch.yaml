format: 1
id: branch
name: A made-up branch with reporting points
zone: Europe/Budapest
desks: [{id: a, name: A, at: a}, {id: e, name: E, at: e}]
places:
  - {id: a, name: A, km: 0, desk: a}
  - {id: b, name: B, km: 5, desk: a, kind: reporting-point}
  - {id: c, name: C, km: 10, desk: a, meets: true, tracks: [{id: 1}, {id: 2}]}
  - {id: d, name: D, km: 15, desk: a, kind: reporting-point}
  - {id: e, name: E, km: 20, desk: e}
sections:
  - {from: a, to: b, minutes: 5}
  - {from: b, to: c, minutes: 5}
  - {from: c, to: d, minutes: 5}
  - {from: d, to: e, minutes: 5}
items: [{id: keys, name: keys}]
rules:
  - {kind: one-approach, at: c}
  - {kind: must-stop, at: c}
  - {kind: late-permission, place: d, from: c, direction: rising}
  - {kind: one-section, over: a-e, place: c, while: c/interlocking}
  - {kind: unasked-return, while: telephone, at: a}
  - {kind: worker-keys, over: a-e, items: keys}
