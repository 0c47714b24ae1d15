title:
  hu: Engedély nélkül induló vonat
  en: A train leaves without authority
brief:
  hu: Egy türelmetlen személyzet nem várja meg az engedélyt. Ami megtörtént, azt be kell jegyezni (kattintson a vonatra); azután állítsa meg a vonatot, és csak rendes engedéllyel engedje tovább.
  en: An impatient crew does not wait for its authority. What has happened must be recorded (click the train); then stop the train, and let it go on only with a proper authority.
line: 75
desk: diosjeno
start: 1:10
minutes: 60
prelude:
  - 0:30 train 8430 from=vac to=diosjeno kind=freight length=120 departs=0:50
troubles:
  - {kind: runaway, train: 8430}
goal:
  text:
    hu: A 8430 biztonságban Diósjenőre ér.
    en: 8430 reaches Diósjenő safely.
  done:
    - arrive 8430 at=diosjeno
