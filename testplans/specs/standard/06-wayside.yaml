title: Wayside and transit ATC

requirements:
  WAY-01:
    title: Drops the track relay for a shunt at the transmitter end, in the middle and at the receiver end
    source: 49 CFR 236.56; NTSB RAR-10/02
    basis: rule
    limits:
      drop: { max: 1 s, basis: default }
    figures:
      shunt: { value: 0.06 ohm, source: 49 CFR 236.56, basis: rule }
      serviceLevel: 55 % # the transmitter's setting in service; B2-304 had this one
      between: [25 %, 75 %] # further positions, for a bench whose shunt can be moved
      watch: 5 s
  WAY-02:
    title: Picks up only for its own coded carrier
    source: NTSB RAR-10/02
    basis: rule
    limits:
      pickUp: { max: 2 s, basis: default }
      response: { max: 50 % }
    figures:
      ownCarrier: 2820 Hz
      ownRate: 4.6 Hz
      offset: { value: 55 Hz, source: NTSB RAR-10/02, basis: rule }
      carriers:
        value: [2100 Hz, 2320 Hz, 2580 Hz, 2820 Hz, 3100 Hz, 3370 Hz, 3660 Hz, 3900 Hz, 4550 Hz, 5525 Hz]
        source: NTSB RAR-10/02
        basis: rule
      # The report prints 3.9 Hz for the first, but also gives its period as 333 ms.
      rates:
        value: [3 Hz, 4.6 Hz, 6.83 Hz, 10.1 Hz, 15.3 Hz, 21.5 Hz]
        source: NTSB RAR-10/02
        basis: rule
      strongest: 200 % # of what the transmitter delivers at full power
      watch: 4 s
  WAY-03:
    title: Stays down when shunted, at every transmitter power level
    source: NTSB RAR-10/02
    basis: rule
    limits:
      shortOfTrain: { min: 0 ft, basis: default }
    figures:
      levels:
        [
          10 %,
          15 %,
          20 %,
          25 %,
          30 %,
          35 %,
          40 %,
          45 %,
          50 %,
          55 %,
          60 %,
          65 %,
          70 %,
          75 %,
          80 %,
          85 %,
          90 %,
          95 %,
          100 %,
        ]
      watch: 3 s # at each level; longer than the relay may take to pick up
  WAY-04:
    title: On board, falls to 0 mph and brakes when speed commands stop
    source: NTSB RAR-10/02
    basis: rule
    limits:
      delay: { max: 3 s, basis: default }
    figures:
      carriers: { value: [4550 Hz, 5525 Hz], source: NTSB RAR-10/02, basis: rule }
      # Which rate means which speed is not public.
      commands:
        - { rate: 3 Hz, speed: 0 mph }
        - { rate: 4.6 Hz, speed: 15 mph }
        - { rate: 6.83 Hz, speed: 25 mph }
        - { rate: 10.1 Hz, speed: 35 mph }
        - { rate: 15.3 Hz, speed: 45 mph }
        - { rate: 21.5 Hz, speed: 55 mph }
      watch: 4 s
  WAY-05:
    title: Never shows a circuit vacant too soon after the next became occupied
    source: NTSB RAR-10/02, the 3-second rule
    basis: rule
    limits:
      overlap: { min: 3 s }
    figures:
      straddle: 3.7 s # four 75 ft cars at 55 mph are on both sides of a joint for this long
      crossing: 9 s # from entering one circuit to entering the next
  WAY-06:
    title: Never shows proceed over a switch that is open or unlocked, and shows the siding as the siding
    source: 49 CFR 236.205; ICC investigation 2618
    basis: rule
    limits:
      shortOfTrain: { min: 0 ft, basis: default }
    figures:
      response: 1 s # for a signal to follow the switch
      watch: 5 s
  WAY-07:
    title: Holds the route after a cleared signal is taken away, and waits between control modes
    source: ICC investigation 2618
    basis: rule
    limits:
      timeLock: { min: 105 s }
      toAutomatic: { min: 120 s }
      toRemote: { min: 30 s }
  WAY-08:
    title: Indicates to the operator the true position of the switch and the signal
    source: ICC investigation 2618
    basis: rule
    figures:
      response: 2 s
      watch: 3 s
