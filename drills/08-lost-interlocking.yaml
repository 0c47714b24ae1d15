title:
  hu: Kiesett biztosítóberendezés
  en: A lost interlocking
brief:
  hu: Tiszatenyő biztosítóberendezése kiesik. Jegyezze be (kattintson az állomásra), értesítsen mindenkit, és ne engedjen vonatot a nem ellenőrzött váltókra.
  en: The interlocking at Tiszatenyő is lost. Record it (click the station), tell everyone, and send no train over undetected points.
line: 120
desk: szajol
start: 6:29
minutes: 90
troubles:
  - {kind: fault, object: tiszatenyo/interlocking, minutes: 20}
goal:
  text:
    hu: A hiba és a javítás be van jegyezve, a 13012 Martfűre ér.
    en: The fault and its repair are recorded, and 13012 reaches Martfű.
  done:
    - fault tiszatenyo/interlocking
    - repair tiszatenyo/interlocking
    - arrive 13012 at=martfu
