# A nine-aspect unit on one RS-485 line: a code generator is station 1, a speed generator 2 and an I/O rack 3.
# docs/modbus.md explains the keys.
unit:
  make: Example
  model: nine-aspect ATC

links:
  line:
    type: modbus-rtu
    # For a device server, give host and port in place of device.
    device: ${RTU_DEVICE:-/dev/ttyUSB0}
    baud: 115200
    parity: ${RTU_PARITY:-even}
    station: 3
    timeout: ${RTU_TIMEOUT:-400 ms}
    heartbeat: { signal: rack.scans, period: 5 ms }

signals:
  generator.low.rate: { direction: output, station: 1, table: holding, address: 0, scale: 0.1, unit: ppm }
  generator.low.current: { direction: output, station: 1, table: holding, address: 1, unit: mA }
  generator.high.rate: { direction: output, station: 1, table: holding, address: 2, scale: 0.1, unit: ppm }
  generator.high.current: { direction: output, station: 1, table: holding, address: 3, unit: mA }
  generator.duty: { direction: output, station: 1, table: holding, address: 4, unit: '%' }
  train.speed: { station: 2, table: holding, address: 10, format: float32, wordOrder: CDAB, unit: km/h }

  unit.power: { table: coil, address: 0 }
  crew.acknowledge: { table: coil, address: 1 }
  crew.suppression: { table: coil, address: 2 }
  crew.reset: { table: coil, address: 3 }

  # The inputs take two reads a round. Each more would widen every window.
  brake.penalty: { table: discrete, address: 0, invert: true }
  cab.alarm: { table: discrete, address: 1 }
  cab.aspect:
    table: input
    address: 0
    map:
      {
        0: dark,
        11: clear-150,
        12: clear-125,
        13: clear-100,
        21: cab-speed-80,
        22: cab-speed-60,
        31: approach-limited,
        32: approach-medium,
        33: approach,
        40: restricting,
      }
  rack.scans: { table: input, address: 1 }
  brake.pipePressure: { table: input, address: 2, unit: kPa, accuracy: 0.5 kPa }

bindings:
  track.code:
    type: generator
    channels:
      - { carrier: 100 Hz, rate: generator.low.rate, current: generator.low.current, duty: generator.duty }
      - { carrier: 250 Hz, rate: generator.high.rate, current: generator.high.current, duty: generator.duty }

safeState:
  - track.code: off
  - train.speed: 0 mph
  - { crew.acknowledge: off, crew.suppression: off, crew.reset: off }
