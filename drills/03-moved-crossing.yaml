title:
  hu: Áthelyezett keresztezés
  en: A moved crossing
brief:
  hu: "A Vácról induló vonat sokat késik. Ne várakoztassa a szembejövőt: helyezze át a keresztezést, és közölje írásban mindkét személyzettel."
  en: "The train from Vác is very late. Do not keep the opposing one waiting: move the crossing, and tell both crews in writing."
line: 75
desk: diosjeno
start: 7:27
minutes: 75
troubles:
  - {kind: late, at: 7:28, train: 7514, minutes: 55}
goal:
  text:
    hu: A keresztezés áthelyezve, és a 7615 Vácra ér.
    en: The crossing is moved, and 7615 reaches Vác.
  done:
    - deliver 7615
    - arrive 7615 at=vac
