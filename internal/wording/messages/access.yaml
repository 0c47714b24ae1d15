# Why a request was turned away.
access.cross-site: ["Más webhelyről érkező kérést a Mehet nem fogad el.", "Mehet takes no cross-origin request."]
access.other-host:
  - "A Mehet csak a saját címén (--url) vagy helyi (loopback) címen válaszol."
  - "Mehet answers only at its own address (--url) or a loopback one."
access.no-store:
  - "Az adatbázis nem érhető el, ezért a belépés nem ellenőrizhető. Semmi sem került rögzítésre."
  - "The store cannot be reached, so the sign-in cannot be checked. Nothing was recorded."
access.too-fast:
  - "Túl sok kérés érkezett. Semmi sem került rögzítésre; próbálja újra egy másodperc múlva."
  - "Too many requests. Nothing was recorded; try again in a second."
access.signed-out:
  - "Nincs belépve, vagy a belépését visszavonták. Semmi sem került rögzítésre."
  - "There is no valid sign-in or token; it may have been revoked. Nothing was recorded."
access.needs-dispatcher:
  - "Ehhez ennek a munkahelynek a forgalmi jogosultsága kell. Az adminisztrátor adhatja meg."
  - "This needs a dispatcher of this desk. An administrator can grant that."
access.needs-administrator: ["Ehhez adminisztrátori jogosultság kell.", "This needs an administrator."]
