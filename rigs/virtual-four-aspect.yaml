# The emulated cab signal unit alone, strapped as a four-aspect freight unit.
unit:
  make: cabbench
  model: emulated four-aspect unit
  traits: { aspects: 4, service: freight }

links:
  emulators: { type: emulators, equipment: [cab] }

safeState:
  - train.speed: 0 mph
  - track.code: off
  - unit.power: off
  - { cab.fourAspect: on, cab.freight: on }
