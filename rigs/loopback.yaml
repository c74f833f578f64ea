# Every emulator, in a process of its own and on the wall clock, reached through CAN, Modbus and serial at once.
# docs/loopback.md says how that process is started.
unit:
  make: cabbench
  model: emulated units
  emulated: true
  traits: { eotId: 4321, eotDecoyIds: [4320, 69857] }

links:
  can:
    type: slcan
    host: 127.0.0.1
    port: ${EMULATED_CAN_PORT:-15021}
    timeout: &timeout ${EMULATED_TIMEOUT:-400 ms}
    bitrate: 250 kbit/s
    dbc: loopback.dbc
    messages:
      Display: { counter: Count }
      Axle: { counter: Count, gap: *timeout }
  modbus:
    type: modbus-tcp
    host: 127.0.0.1
    port: ${EMULATED_MODBUS_PORT:-15020}
    timeout: *timeout
    heartbeat: { signal: rack.scans, period: 5 ms }
  # It carries every signal that is not placed below.
  serial:
    type: emulated-serial
    host: 127.0.0.1
    port: ${EMULATED_SERIAL_PORT:-15022}
    timeout: *timeout

signals:
  cab.aspect: { link: can, message: Display, signal: Aspect }
  cab.alarm: { link: can, message: Display, signal: Alarm }
  train.speed: { link: can, message: Axle, signal: Speed }

  unit.power: { link: modbus, table: coil, address: 0 }
  crew.acknowledge: { link: modbus, table: coil, address: 1 }
  crew.suppression: { link: modbus, table: coil, address: 2 }
  crew.reset: { link: modbus, table: coil, address: 3 }
  brake.penalty: { link: modbus, table: input, address: 0, bit: 0, invert: true }
  brake.pipePressure: { link: modbus, table: input, address: 1, scale: 0.1, unit: psi }
  rack.scans: { link: modbus, table: input, address: 2 }

# Every other output then goes to its rest value.
safeState:
  - train.speed: 0 mph
  - track.code: off
  - unit.power: off
