title:
  hu: Segélymenet
  en: A rescue
brief:
  hu: Egy vonat a nyílt pályán szolgálatképtelenné válik. Jegyezze be (kattintson a vonatra), vegye fel a segélygépet, küldje ki, és hozza be mindkettőt.
  en: A train fails on the open line. Record it (click the train), declare the rescue engine, send it out, and bring both in.
line: 75
desk: diosjeno
start: 1:03
minutes: 120
prelude:
  - 0:30 train 8441 from=diosjeno to=vac kind=freight length=120 departs=1:00
troubles:
  - {kind: rescue, at: 1:08, train: 8441, minutes: 180}
goal:
  text:
    hu: A 8441 segélygéppel visszaér Diósjenőre.
    en: 8441 is brought back to Diósjenő by a rescue engine.
  done:
    - failed 8441
    - arrive 8441 at=diosjeno
