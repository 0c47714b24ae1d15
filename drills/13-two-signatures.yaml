title:
  hu: Két aláírás
  en: Two signatures
brief:
  hu: Tehervonat indul Kalocsára. Bejelentkezés, jelzőőrök, kulcsok és írásbeli rendelkezés kell hozzá, az engedélyt pedig a másik szolgálattevő is aláírja.
  en: A freight train is to leave for Kalocsa. It needs its check-in, flagmen, keys and written order, and the other dispatcher signs the permission too.
line: 153
desk: kalocsa
start: 6:42
minutes: 110
goal:
  text:
    hu: A 15310 Kalocsára ér.
    en: 15310 reaches Kalocsa.
  done:
    - permit 15310 to=kalocsa
    - arrive 15310 at=kalocsa
