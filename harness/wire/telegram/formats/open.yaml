# cabbench's own transponder telegram, 256 bits. It is NOT Amtrak's, which is not public.
# It has the fields that the FRA's proposed order of 1997 lists (FR Doc. 97-30505, "ACSES"); sizes and codes are ours.
#
# Transponder A speaks to a train that runs from A to B, and B to one that runs from B to A.
# Distances are from the transponder that carries them. A grade is positive uphill for that train.
fields:
  - { name: sync, bits: 16, constant: 0x1ACF }
  - { name: transponder, bits: 1, values: { a: 0, b: 1 } }
  - { name: set, bits: 12 }
  - { name: set-type, bits: 2, values: { permanent: 0, dynamic: 1, portable: 2 } }
  - { name: territory, bits: 1, values: { north-end: 0, south-end: 1 } }
  - { name: track, bits: 4 }
  - { name: location, bits: 23, step: 1 ft } # from milepost 0
  - { name: next-set-distance, bits: 16, step: 1 ft } # 0 if no set follows
  - { name: line-speed-tilting, bits: 5, step: 5 mph }
  - { name: line-speed-passenger, bits: 5, step: 5 mph }
  - { name: line-speed-freight, bits: 5, step: 5 mph }
  - name: restriction-type
    bits: 3
    values: { none: 0, curve: 1, bridge: 2, station: 3, crossing: 4, turnout: 5, temporary: 6 }
  - { name: restriction-distance, bits: 16, step: 1 ft }
  - { name: restriction-length, bits: 14, step: 10 ft }
  - { name: restriction-grade, bits: 10, step: 0.01 %, signed: true }
  - { name: restriction-speed-tilting, bits: 5, step: 5 mph }
  - { name: restriction-speed-passenger, bits: 5, step: 5 mph }
  - { name: restriction-speed-freight, bits: 5, step: 5 mph }
  # Only a dynamic set knows the signal. The set before it says "unknown".
  - { name: home-signal, bits: 2, values: { none: 0, unknown: 1, stop: 2, proceed: 3 } }
  - { name: home-distance, bits: 17, step: 1 ft }
  - { name: home-grade, bits: 10, step: 0.01 %, signed: true }
  - { name: spare, bits: 47, constant: 0 }
  # CRC-32/BZIP2
  - {
      name: check,
      bits: 32,
      crc: { polynomial: 0x04C11DB7, init: 0xFFFFFFFF, xorOut: 0xFFFFFFFF, from: transponder },
    }
