# The controller's overview of all lines.
overview.title: ["Áttekintés", "Overview"]
overview.summary:
  - "Vonalak: {count}[ · veszély: {danger}][ · figyelmet kér: {attention}]"
  - "Lines: {count}[ · in danger: {danger}][ · needing attention: {attention}]"
overview.filter: ["Vonal, vonat, név", "Line, train or name"]
overview.no-match: ["Egyik vonalnál sem szerepel ez a szöveg.", "No line shows this text."]
overview.locked: ["A képernyők le vannak zárva; ami itt látszik, elavult lehet.", "The desks are locked, and what is shown here may be out of date."]
overview.stale:
  - "Nincs kapcsolat a kiszolgálóval, vagy megszűnt a belépése. A kép elavult: a fenti óra idején érvényes állapotot mutatja."
  - "The server cannot be reached, or your sign-in has ended. This is out of date: it shows the time on the clock above."

overview.line: ["Vonal", "Line"]
overview.attention: ["Riasztások, lejárt teendők", "Alarms and overdue duties"]
overview.late: ["Késő vonatok (perc)", "Late trains (minutes)"]
overview.restrictions: ["Vágányzárak, munkák, hibák", "Possessions, works and faults"]
overview.desks: ["Szolgálatban", "On duty"]

overview.is-danger: ["▲ veszély", "▲ danger"]
overview.is-overdue: ["lejárt teendő", "overdue duty"]
overview.is-delayed: ["késés", "delay"]
overview.is-restricted: ["korlátozás", "restricted"]
overview.is-flowing: ["rendben", "in order"]
overview.is-quiet: ["nincs forgalom", "no traffic"]
overview.trains: ["{count} vonat", "trains: {count}"]

overview.emergency: ["VÉSZHELYZET: a vonal áll", "EMERGENCY: the line is held"]
overview.more: ["és még {count}", "and {count} more"]
overview.unforecast: ["az előrejelzés készül…", "working out the forecast…"]
overview.present: ["belépve", "signed in"]
overview.absent: ["nincs belépve", "not signed in"]
overview.vacant: ["senki", "nobody"]
