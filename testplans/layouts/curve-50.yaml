# A 50 mph curve at the end of fast track. The two speeds are the incident's; the places are invented.
territory: south-end
track: 2
directions: [decreasing]
lineSpeed: { tilting: 110 mph, passenger: 110 mph, freight: 50 mph }
restrictions:
  - { name: Curve, type: curve, from: MP 81.7, to: MP 81.4, speed: 50 mph }
sets:
  - { id: 1, at: MP 83.4 }
