title:
  hu: Süket telefon
  en: A dead telephone
brief:
  hu: A menet Enying felé tart, amikor elnémul a telefon. Jegyezze be a hibát (M). Amiről nem kapott jelentést, az nem történt meg, akármennyit késik is.
  en: The train is on its way to Enying when the telephone goes dead. Record the fault (M). What has not been reported has not happened, however overdue it is.
line: enying
desk: lepseny
start: 10:18
minutes: 90
troubles:
  - {kind: fault, at: 10:20, object: telephone, minutes: 30}
goal:
  text:
    hu: A hiba és a javítás be van jegyezve, a 49010 az iparvágányra ér.
    en: The fault and its repair are recorded, and 49010 reaches the siding.
  done:
    - fault telephone
    - repair telephone
    - arrive 49010 at=ikr
