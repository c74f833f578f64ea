# An end-of-train pair on a cabled bench: the rear unit on a sound card, the front unit on a serial modem, and
# the controls and lamps on a Modbus I/O rack. docs/end-of-train.md explains the signals.
unit:
  make: Example
  model: two-way end-of-train device
  # No other id is ever sent. The decoys must belong to no unit that could hear this bench.
  traits: { eotId: 4321, eotDecoyIds: [4320, 69857] }

links:
  rear:
    type: eot-audio
    cabledTo: rear
    player: [aplay, -q, -t, raw, -f, S16_LE, -r, 48000, --buffer-time=40000]
    recorder: [arecord, -t, raw, -f, S16_LE, -r, 48000, --period-time=10000]
    latency: { input: 20 ms, output: 40 ms }
  front:
    type: serial
    device: /dev/ttyUSB0
    baud: 115200
    checksum: crc16-xmodem
    ping: 'PING'
    alive: 'OK'
  rack:
    type: modbus-tcp
    host: 127.0.0.1
    port: ${BENCH_PORT:-5020}
    heartbeat: { signal: rack.scans, period: 5 ms }

signals:
  eot.toFront: { link: front, prefix: 'TX ' }
  eot.fromFront: { link: front, prefix: 'RX ' }

  eot.rear.power: { link: rack, table: coil, address: 0 }
  eot.rear.testButton: { link: rack, table: coil, address: 1 }
  eot.rear.valveFault: { link: rack, table: coil, address: 2 }
  eot.front.power: { link: rack, table: coil, address: 3 }
  eot.front.armButton: { link: rack, table: coil, address: 4 }
  eot.front.emergencySwitch: { link: rack, table: coil, address: 5 }
  eot.front.engineerEmergency: { link: rack, table: coil, address: 6 }
  eot.pipe.supply: { link: rack, table: holding, address: 0, scale: 0.1, unit: psi }
  eot.front.id: { link: rack, table: holding, address: 1, format: uint32 }

  eot.rear.valve: { link: rack, table: discrete, address: 0 }
  eot.front.armed: { link: rack, table: discrete, address: 1 }
  eot.front.linkFailure: { link: rack, table: discrete, address: 2 }
  eot.front.valveFailure: { link: rack, table: discrete, address: 3 }
  rack.scans: { link: rack, table: input, address: 0 }
  eot.front.pressure: { link: rack, table: input, address: 1, unit: psi }
  eot.pipe.gauge: { link: rack, table: input, address: 2, scale: 0.1, unit: psi, accuracy: 0.3 psi }

safeState:
  - { eot.front.power: off, eot.rear.power: off }
  - eot.pipe.supply: 0 psi
