# Every emulator, in this process and in virtual time.
unit:
  make: cabbench
  model: emulated units
  traits: { eotId: 4321, eotDecoyIds: [4320, 69857] }

links:
  emulators: { type: emulators }

# Every other output then goes to its rest value.
safeState:
  - train.speed: 0 mph
  - track.code: off
  - unit.power: off
