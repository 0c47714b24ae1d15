title:
  hu: Áthelyezett keresztezés
  en: A moved crossing
brief:
  hu: "Az Ön vonata sokat fog késni. Jegyezze be (kattintson a vonatra), és ne várakoztassa a szembejövőt: helyezze át a keresztezést, és közölje írásban mindkét személyzettel."
  en: "Your train is going to be very late. Record it (click the train), and do not keep the opposing one waiting: move the crossing, and tell both crews in writing."
line: 75
desk: diosjeno
start: 7:27
minutes: 75
troubles:
  - {kind: late, at: 7:28, train: 7615, minutes: 45}
goal:
  text:
    hu: A keresztezés áthelyezve, és a 7514 Diósjenőre ér.
    en: The crossing is moved, and 7514 reaches Diósjenő.
  done:
    - deliver 7514
    - arrive 7514 at=diosjeno
