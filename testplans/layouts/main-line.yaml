# An invented stretch of high-speed line, run both ways, with something of every kind on it.
territory: north-end
track: 2
lineSpeed: { tilting: 150 mph, passenger: 125 mph, freight: 50 mph }

grades:
  - { from: MP 140.0, to: MP 142.2, grade: -0.6 % }
  - { from: MP 143.5, to: MP 147.0, grade: 0.4 % }

restrictions:
  - name: Mill curve
    type: curve
    from: MP 142.6
    to: MP 142.9
    speed: { tilting: 110 mph, passenger: 90 mph, freight: 40 mph }
  - name: River bridge
    type: bridge
    from: MP 143.2
    to: MP 143.3
    speed: { tilting: 90 mph, passenger: 80 mph, freight: 30 mph }
  - name: Tie gang
    type: temporary
    notice: radio
    from: MP 143.7
    to: MP 143.8
    speed: { tilting: 60 mph, passenger: 60 mph, freight: 25 mph }

signals:
  - { name: River east, distant: MP 140.3, home: MP 144.0, shows: proceed }

sets:
  - { id: 11, at: MP 140.1 }
  - { id: 12, at: MP 140.3, type: dynamic, signal: River east }
  - { id: 13, at: MP 143.0 }
  - { id: 14, at: MP 145.0 }
  - { id: 15, at: MP 146.3 }
