title:
  hu: Szolgálatátvétel nyitott ügyekkel
  en: A handover with open items
brief:
  hu: Ön a váltótárs. Vonatok vannak úton, kulcs van kiadva, és vágányzár van érvényben. Vegyen át minden ügyet egyenként, azután dolgozzon tovább.
  en: You are the relief. Trains are out, a key is lent, and a possession is in force. Accept each matter, one by one, and then work on.
line: 75
desk: diosjeno
start: 7:50
minutes: 45
handover: true
prelude:
  - 7:20 close nagyoroszi-dregelypalank name="Minta Csaba" until=7:56 consent=dregelypalank
  - 7:25 hand diosjeno-keys-1 name="Minta Dóra" until=12:00
  - 7:45 fault AS212
goal:
  text:
    hu: A szolgálat átvéve, a vágányzár véget ért, a keresztezés megvolt.
    en: The desk is taken, the possession has ended, and the trains have crossed.
  done:
    - take-desk
    - reopen nagyoroszi-dregelypalank name="Minta Csaba"
    - readback 7615 to=vac
    - readback 7514 to=diosjeno
