# An invented approach to a home signal at Stop, with a work zone under a portable set on the way.
territory: south-end
track: 3
directions: [decreasing]
lineSpeed: { tilting: 60 mph, passenger: 60 mph, freight: 40 mph }

grades:
  - { from: MP 33.5, to: MP 32.0, grade: -0.3 % }

restrictions:
  - { name: Work zone, type: temporary, notice: portable, from: MP 32.65, to: MP 32.6, speed: 25 mph }

blocks:
  - { from: MP 33.5, to: MP 32.9, code: clear-125 }
  - { from: MP 32.9, to: MP 32.4, code: approach }
  - { from: MP 32.4, to: MP 32.0, code: restricting }

signals:
  - { name: Junction west, distant: MP 32.9, home: MP 32.2, shows: stop }

sets:
  - { id: 21, at: MP 33.25 }
  - { id: 90, at: MP 33.2, type: portable, restriction: Work zone }
  - { id: 22, at: MP 32.9 + 50 ft, type: dynamic, signal: Junction west }
