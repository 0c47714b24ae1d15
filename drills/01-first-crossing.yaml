title:
  hu: Az első keresztezés
  en: A first crossing
brief:
  hu: Ön a diósjenői forgalomirányító. Két vonat Szokolyán keresztez, ahol nincs személyzet. Lépésről lépésre vezetjük; előismeret nem kell.
  en: You are the dispatcher at Diósjenő. Two trains are to cross at Szokolya, where there is no staff. You are guided step by step, and need to know nothing beforehand.
line: 75
desk: diosjeno
start: 5:30
minutes: 50
hints:
  - until: authorise 7611 to=szokolya
    text:
      hu: "A 7611 Diósjenőn áll, indulásra készen. A Következő listában kattintson erre: „Menetengedély: 7611 Szokolyára”. Az ekkor megjelenő nagy kék szöveget mondaná a telefonba."
      en: "7611 stands at Diósjenő, ready to leave. In Next, click “Authorise 7611 to Szokolya”. The large blue words that then appear are what you would say on the phone."
  - until: readback 7611 to=szokolya
    text:
      hu: "A mozdonyvezető alább megismétli az engedélyt. Ha pontosan azt mondja, amit Ön, kattintson erre: „7611 visszaismételte”."
      en: "The driver repeats the authority below. If it is just what you said, click “7611 read back”."
  - until: depart 7611
    text:
      hu: "Szóljon Nógrádnak is: kattintson a teendőjére. Azután az N billentyűvel ugorjon előre, és ha a 7611 jelenti az indulást, jegyezze be."
      en: "Tell Nógrád too: click that duty. Then press N to skip ahead, and when 7611 says that it has left, record that."
  - until: permit 7510 to=szokolya limit=signal
    text:
      hu: "Nyomja az N-t, amíg Vác engedélyt nem kér a 7510-nek, és adja meg. Csak a jelzőig jöhet: Szokolyára a 7611 jár be elsőként."
      en: "Press N until Vác asks for 7510, and permit it. It may come only as far as the signal, since 7611 enters Szokolya first."
  - until: checkin 7613 phone=+36-30-000-7613
    text:
      hu: "A 7510-et Vác indítja. Nyomja az N-t, amíg a következő vonat, a 7613 be nem jelentkezik; kattintson a sorára, és írja be a hallott telefonszámot."
      en: "Vác sends 7510 off. Press N until the next train, 7613, rings to check in; click its row, and type the phone number that you hear."
  - until: arrive 7611 at=szokolya
    text:
      hu: Ugorjon tovább (N), és adja meg az engedélyt, amelyet Drégelypalánk kér. A 7611 érkezését csak akkor írja be, ha már jelentette.
      en: Skip on (N), and give the permission that Drégelypalánk asks for. Record 7611's arrival only once its crew has reported it.
  - until: readback 7510 to=szokolya
    text:
      hu: A 7611 bent áll, így a 7510 is behaladhat. Engedje be, és hallgassa meg a visszaismétlést.
      en: 7611 is in, so 7510 may enter too. Admit it, and listen to the read-back.
  - until: arrive 7510 at=szokolya
    text:
      hu: Várja meg (N) a 7510 érkezési jelentését, és jegyezze be. Ez teszi szabaddá a pályát Vác felé.
      en: Wait (N) for 7510 to report its arrival, and record it. That frees the track to Vác.
  - until: readback 7510 to=diosjeno
    text:
      hu: Adjon menetengedélyt a 7510-nek Diósjenőre, és hallgassa meg a visszaismétlést.
      en: Authorise 7510 to Diósjenő, and listen to the read-back.
  - until: readback 7611 to=vac
    text:
      hu: Vác felé Vác engedélye kell. Kérje meg, várja meg a választ (N), majd jöhet a menetengedély és a visszaismétlés.
      en: The way to Vác needs Vác's permission. Ask, wait for the answer (N), then give the authority and hear it read back.
goal:
  text:
    hu: 7611 és 7510 keresztez Szokolyán, és mindkettő mehet tovább.
    en: 7611 and 7510 cross at Szokolya, and both may go on.
  done:
    - readback 7611 to=vac
    - readback 7510 to=diosjeno
