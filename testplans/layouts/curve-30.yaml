# A 30 mph curve at the end of fast track. The two speeds are the incident's; the places are invented.
territory: north-end
track: 2
directions: [decreasing]
lineSpeed: { tilting: 85 mph, passenger: 85 mph, freight: 50 mph }
restrictions:
  - { name: Curve, type: curve, from: MP 11.5, to: MP 11.3, speed: 30 mph }
sets:
  - { id: 1, at: MP 12.7 }
