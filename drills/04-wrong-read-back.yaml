title:
  hu: Hibás visszaismétlés
  en: A wrong read-back
brief:
  hu: "Rossz a vonal. Figyeljen minden visszaismétlésre: ha nem azt hallja, amit mondott, ne fogadja el, hanem mondja el újra az engedélyt (kattintson a vonatra)."
  en: "The line is bad. Listen to every read-back: if you do not hear what you said, do not accept it, but say the authority again (click the train)."
line: 75
desk: diosjeno
start: 7:30
minutes: 45
troubles:
  - {kind: mishear, train: 7615}
goal:
  text:
    hu: 7615 és 7514 megérkezik Szokolyára.
    en: 7615 and 7514 arrive at Szokolya.
  done:
    - arrive 7615 at=szokolya
    - arrive 7514 at=szokolya
