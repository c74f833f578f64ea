# cabbench's own data-radio message, 128 bits. It is NOT Amtrak's, which is not public.
# The crew's entry of a temporary restriction from Form D has the same form.
fields:
  - { name: sync, bits: 16, constant: 0xFC1D }
  # A temporary restriction, or what a home signal shows: the release from its positive stop.
  - { name: message, bits: 2, values: { temporary: 0, stop-and-proceed: 1, restricting: 2 } }
  - { name: track, bits: 4 }
  - { name: direction, bits: 1, values: { increasing: 0, decreasing: 1 } }
  # Of the home signal, or where the train enters the restriction. From milepost 0.
  - { name: location, bits: 23, step: 1 ft }
  - { name: restriction-length, bits: 14, step: 10 ft }
  - { name: restriction-grade, bits: 10, step: 0.01 %, signed: true }
  - { name: restriction-speed-tilting, bits: 5, step: 5 mph }
  - { name: restriction-speed-passenger, bits: 5, step: 5 mph }
  - { name: restriction-speed-freight, bits: 5, step: 5 mph }
  - { name: spare, bits: 11, constant: 0 }
  # CRC-32/BZIP2
  - {
      name: check,
      bits: 32,
      crc: { polynomial: 0x04C11DB7, init: 0xFFFFFFFF, xorOut: 0xFFFFFFFF, from: message },
    }
