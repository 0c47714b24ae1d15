# An imaginary later layout, for new-line-file.scn.
format: 1
id: 75
name: Vác–Diósjenő
zone: Europe/Budapest

desks:
  - {id: diosjeno, name: Diósjenő, at: diosjeno}
  - {id: vac, name: Vác, at: vac}

places:
  - {id: vac, name: Vác, km: 0+00, desk: vac}
  - {id: diosjeno, name: Diósjenő, km: 282+65, desk: diosjeno}

sections:
  - {from: vac, to: diosjeno, minutes: 45}
