# Kitérő is gone, and with it the key and the level crossing.
format: 1
id: volgy
name: Alsó–Felső
zone: Europe/Budapest
desks:
  - {id: also, name: Alsó, at: also}
  - {id: felso, name: Felső, at: felso}
places:
  - {id: also, name: Alsó, km: 0, desk: also}
  - {id: kozep, name: Közép, km: 5, desk: also, meets: true, tracks: [{id: 1, spring: rising}, {id: 2, spring: falling}]}
  - {id: felso, name: Felső, km: 15, desk: felso}
sections:
  - {from: also, to: kozep, minutes: 6}
  - {from: kozep, to: felso, minutes: 11}
