title:
  hu: Érvénytelenné vált egyidejű engedély
  en: A voided batch
brief:
  hu: Három vonatnak van egyidejű engedélye Dunakeszire, amikor megszűnik az egyik feltétele. Jegyezze be a hibát (M), vonja vissza a még el nem indultak engedélyét, és kérjen újat.
  en: Three trains have one simultaneous permission to Dunakeszi when one of its conditions is lost. Record the fault (M), withdraw the permission of those not yet gone, and ask anew.
line: 70
desk: rakospalota
start: 6:43
minutes: 50
prelude:
  - 6:42 train 2402 from=rakospalota to=dunakeszi departs=6:45
  - 6:42 train 2404 from=rakospalota to=dunakeszi departs=6:51
  - 6:42 train 2406 from=rakospalota to=dunakeszi departs=6:57
  - 6:42 permit 2402@6:45 2404@6:51 2406@6:57 to=dunakeszi
troubles:
  - {kind: fault, at: 6:47, object: it-link, minutes: 60}
goal:
  text:
    hu: Az érvénytelen engedély visszavonva, mindhárom vonat Dunakeszire ér.
    en: The void permission is withdrawn, and all three trains reach Dunakeszi.
  done:
    - fault it-link
    - withdraw 2406
    - arrive 2402 at=dunakeszi
    - arrive 2404 at=dunakeszi
    - arrive 2406 at=dunakeszi
