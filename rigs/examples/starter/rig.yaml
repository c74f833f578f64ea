# Your bench. It starts with an emulated unit, so that it runs with no equipment.
unit:
  make: cabbench
  model: emulated cab signal unit

links:
  emulators: { type: emulators, equipment: [cab] }

# For real equipment, put links and signals like these in place of the link above, then run
# "cabbench doctor --rig rig.yaml". The package's docs/your-bench.md walks through a whole rig.
#
# links:
#   rack: { type: modbus-tcp, host: 127.0.0.1, port: 502, station: 1, poll: 2 ms }
# signals:
#   train.speed: { table: holding, address: 0, scale: 0.1, unit: mph }
#   crew.acknowledge: { table: coil, address: 1 }
#   brake.penalty: { table: discrete, address: 0, invert: true }

# A test that needs more than this is not run.
bounds:
  train.speed: { max: 180 mph }

# Driven in this order on opening, after each test, and on every way out.
safeState:
  - track.code: off
  - train.speed: 0 mph
  - unit.power: off
