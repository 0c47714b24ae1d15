title:
  hu: Késő vonat
  en: A late train
brief:
  hu: Egy vonat néhány percet késik. Jegyezze be, amit jelent (kattintson a vonatra), és döntse el, marad-e a keresztezés a helyén.
  en: A train is a few minutes late. Record what it tells you (click the train), and decide whether the crossing stays where it is.
line: 75
desk: diosjeno
start: 7:27
minutes: 80
troubles:
  - {kind: late, at: 7:28, train: 7615, minutes: 6}
goal:
  text:
    hu: 7615 és 7514 keresztez, és célba ér.
    en: 7615 and 7514 cross, and reach their destinations.
  done:
    - arrive 7615 at=vac
    - arrive 7514 at=diosjeno
