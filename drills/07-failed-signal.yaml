title:
  hu: Használhatatlan jelző
  en: A failed signal
brief:
  hu: Egy bejárati jelző elsötétül. Jegyezze be a hibát (kattintson az állomásra), értesítse, akit kell, és a vonatot csak megállás után, élőszóval engedje be.
  en: An entry signal goes dark. Record the fault (click the station), tell those who must know, and admit the train by word of mouth, only after it has stopped.
line: 75
desk: diosjeno
start: 6:27
minutes: 50
troubles:
  - {kind: fault, object: nagyoroszi/AE, minutes: 90}
goal:
  text:
    hu: A hiba be van jegyezve, és a 7510 Nagyorosziba ér.
    en: The fault is recorded, and 7510 reaches Nagyoroszi.
  done:
    - fault nagyoroszi/AE
    - arrive 7510 at=nagyoroszi
