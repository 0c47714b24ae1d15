title:
  hu: Összetéveszthető vonatszámok
  en: Look-alike numbers
brief:
  hu: "A 8412 és a 8421 egyszerre van úton. Minden jelentésnél nézze meg, ki hív és honnan: a számot a hívó is eltévesztheti."
  en: "8412 and 8421 are out at the same time. With each report, see who is ringing and from where: a caller can get the number wrong too."
line: 75
desk: diosjeno
start: 1:12
minutes: 70
prelude:
  - 0:30 train 8412 from=vac to=diosjeno kind=freight length=120 departs=1:00
  - 0:30 train 8421 from=dregelypalank to=diosjeno kind=freight length=120 departs=1:02
troubles:
  - {kind: look-alike, at: 1:15, train: 8421}
goal:
  text:
    hu: Mindkét vonat megérkezik Diósjenőre.
    en: Both trains arrive at Diósjenő.
  done:
    - arrive 8412 at=diosjeno
    - arrive 8421 at=diosjeno
