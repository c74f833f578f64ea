# A nine-aspect unit and a code generator on one CAN bus. docs/can.md explains the keys.
unit:
  make: Example
  model: nine-aspect ATC

links:
  bus:
    type: socketcan
    interface: ${CAN_INTERFACE:-can0}
    timeout: ${CAN_TIMEOUT:-250 ms}
    latency: { input: 1 ms, output: 1 ms }
    dbc: socketcan-bench.dbc
    messages:
      CabStatus: { counter: Counter }
      Locomotive: { counter: Counter, fixed: { SpeedValid: 1 } }

# Units, and the names of the aspects, come from the DBC.
signals:
  cab.aspect: { signal: Aspect }
  cab.alarm: { signal: Alarm }
  brake.penalty: { signal: BrakeReleased, invert: true }
  brake.pipePressure: { signal: BrakePipe, accuracy: 0.5 kPa }

  train.speed: { message: Locomotive, signal: Speed }
  crew.acknowledge: { signal: Acknowledge }
  crew.suppression: { signal: Suppression }
  crew.reset: { signal: Reset }

  generator.low.rate: { direction: output, signal: LowRate, unit: ppm }
  generator.low.current: { direction: output, signal: LowCurrent, unit: mA }
  generator.high.rate: { direction: output, signal: HighRate, unit: ppm }
  generator.high.current: { direction: output, signal: HighCurrent, unit: mA }
  generator.duty: { direction: output, signal: Duty, unit: '%' }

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
