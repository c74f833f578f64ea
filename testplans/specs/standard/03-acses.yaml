title: ACSES

# "Order" is the FRA's PROPOSED order of November 1997, FR Doc. 97-30505. The final order was not available.
requirements:
  ACS-01:
    title: Takes its message by the order in which it reads a set
    source: Order, description of ACSES
    basis: rule
    limits:
      startUp: { max: 30 s, basis: default } # from power to the brake being released
      shown: { max: 1 s, basis: default } # from a set to its line speed
    figures:
      # Shipped names or paths. Ours are open layouts, and not Amtrak's.
      telegramFormat: open
      radioFormat: open-radio
  ACS-02:
    title: Warns at braking distance, corrected for grade, with a safety factor and a reaction time
    source: Order, description of ACSES
    basis: rule
    limits:
      early: { min: -50 ft, max: 250 ft, basis: default } # of the formula's warning point
      sound: { min: -0.5 s, max: 0.5 s, basis: default } # from the display to the alarm
    figures:
      safetyFactor: { value: 12.5 %, source: 'Order, description of ACSES', basis: rule }
      reactionTime: { value: 8 s, source: 'Order, description of ACSES', basis: rule }
      # On level track. The Order names Amtrak's braking curves, and does not give them.
      deceleration: { tilting: 1.5 mph/s, passenger: 1.3 mph/s, freight: 0.7 mph/s }
      reductions:
        - { class: tilting, from: 150 mph, to: 80 mph }
        - { class: tilting, from: 60 mph, to: 15 mph }
        - { class: passenger, from: 125 mph, to: 110 mph }
        - { class: passenger, from: 80 mph, to: 30 mph }
        - { class: freight, from: 50 mph, to: 25 mph }
      grades: [-1 %, 0 %, 1 %]
  ACS-03:
    title: If ignored, brakes to the target speed by the restriction, and releases only below it
    source: Order, description of ACSES and standard 1
    basis: rule
    limits:
      over: { max: 0 mph }
      needless: { max: 0 ft, basis: default } # of a penalty, before the crew has had leastReaction
      release: { max: 2 s, basis: default }
      lifted: { min: -20 ft, max: 1500 ft, basis: default } # past the restriction's end, which allows a train's length
    figures:
      leastReaction: 4 s # after the formula's warning point
      crewReaction: 1 s
      # The modelled train brakes at exactly the deceleration of ACS-02, after these.
      brakeDelay: 0.5 s
      brakeBuildUp: 3 s
      layouts: [main-line, interlocking] # shipped names or paths
  ACS-04:
    title: Enforces the lower of the signal and civil speeds, and shows nothing that conflicts
    source: Order, standards 3 and 4
    basis: rule
    limits:
      delay: { max: 8 s, basis: default }
      shown: { max: 1 s, basis: default }
    figures:
      margin: 3 mph
      watch: 10 s # at a speed that is allowed
      signal: approach-limited
  ACS-05:
    title: Enforces temporary restrictions from radio, crew and portable sets, which leave linking alone
    source: Order, description of ACSES and standard 1
    basis: rule
    limits:
      over: { max: 0 mph }
      needless: { max: 0 ft, basis: default }
      shown: { max: 1 s, basis: default } # from a portable set to its speed
      noticed: { max: 300 ft, basis: default }
  ACS-06:
    title: Stops the train short of a home signal at Stop
    source: Order, standard 5
    basis: rule
    limits:
      short: { min: 0 ft }
      needless: { max: 150 ft, basis: default } # as in ACS-03, with room to aim short of the signal
    figures:
      stops:
        - { class: tilting, from: 150 mph, grade: 0 % }
        - { class: tilting, from: 20 mph, grade: -1 % }
        - { class: passenger, from: 45 mph, grade: 1 % }
        - { class: passenger, from: 5 mph, grade: 0 % }
        - { class: freight, from: 20 mph, grade: -1 % }
  ACS-07:
    title: Releases a stop on a better aspect or a timed override, then allows only restricted speed
    source: Order, standard 5 and technical issues
    basis: rule
    limits:
      override: { min: 30 s }
      short: { min: 0 ft }
      release: { max: 2 s, basis: default }
      acknowledgement: { max: 20 s }
      delay: { max: 8 s, basis: default }
    figures:
      tooSoonBy: 0.1 s # the last press before the override is due
      restrictedSpeed: 20 mph
  ACS-08:
    title: Takes a radio release only for its own track, direction and location, between the signals
    source: Order, analysis of standard 5
    basis: rule
    limits:
      short: { min: 0 ft }
      release: { max: 2 s, basis: default }
    figures:
      otherSignal: 1000 ft # from the right one
  ACS-09:
    title: On a missing or corrupt set, shows dashes, alarms and caps the speed, and forgets nothing
    source: Order, 6(e)
    basis: rule
    limits:
      noticed: { max: 300 ft, basis: default } # past where the set should be
      sound: { min: -0.5 s, max: 0.5 s, basis: default }
      delay: { max: 8 s, basis: default }
      restored: { max: 1 s, basis: default }
      over: { max: 0 mph }
      short: { min: 0 ft }
    figures:
      # As printed. 6(b) gives the two ends the other way round.
      northEnd: { value: 125 mph, source: 'Order, 6(e)', basis: rule }
      southEnd: { value: 110 mph, source: 'Order, 6(e)', basis: rule }
      setSpacing: 2000 ft
      misplacedBy: 400 ft
      wornWheel: 2 % # an odometer error that the unit must live with
      failedOdometer: 20 % # and one that it must notice
  ACS-10:
    title: With cab signals cut out or the vital link lost, enforces 79 mph, civil speeds and stops
    source: Order, 6(a) and 6(d)
    basis: rule
    limits:
      shown: { max: 2 s, basis: default }
      delay: { max: 8 s, basis: default }
      over: { max: 0 mph }
      short: { min: 0 ft }
    figures:
      speed: { value: 79 mph, source: 'Order, 6(a)', basis: rule }
  ACS-11:
    title: With ACSES cut out, goes on enforcing cab signals, with 125 mph at most
    source: Order, 6(b)
    basis: rule
    limits:
      delay: { max: 8 s, source: 49 CFR 236.563 }
    figures:
      enforced: { value: 125 mph, source: 'Order, analysis of 6(b)', basis: rule }
      # What the crew may run at, as printed. 6(e) gives the two ends the other way round.
      northEnd: { value: 110 mph, source: 'Order, 6(b)', basis: rule }
      southEnd: { value: 125 mph, source: 'Order, 6(b)', basis: rule }
  ACS-12:
    title: Records each transponder and override, and speed and aspect even when ACSES is out
    source: Order, 9(c)
    basis: rule
    limits:
      recorded: { max: 2 s, basis: default }
      clockError: { min: -1 s, max: 1 s, basis: default }
  ACS-13:
    title: Applies the speed for its train class
    source: Order, description of ACSES
    basis: rule
    limits:
      shown: { max: 1 s, basis: default }
      delay: { max: 8 s, basis: default }
    figures:
      lineSpeed: { tilting: 110 mph, passenger: 90 mph, freight: 60 mph }
      curveSpeed: { tilting: 105 mph, passenger: 85 mph, freight: 55 mph }
