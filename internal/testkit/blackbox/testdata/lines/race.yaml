# One section, which trains from both ends race for.
format: 1
id: race
name: Race
zone: Europe/Budapest
desks: [{id: a, name: A, at: a}]
places: [{id: a, name: A, km: 0, desk: a}, {id: b, name: B, km: 9, desk: a}]
sections: [{from: a, to: b, minutes: 10}]
