title: Alerter

requirements:
  ALR-01:
    title: Times out after a time that depends on speed
    source: 49 CFR 229.140(d)
    basis: rule
    limits:
      tolerance: { min: -10 s, max: 10 s }
    figures:
      mphSeconds: { value: 2400, source: 49 CFR 229.140(d), basis: rule } # divided by the speed
      threshold: { value: 20 mph, source: 49 CFR 229.140(d), basis: rule }
      slowTimeout: { value: 120 s, source: 49 CFR 229.140(d), basis: rule }
      timeoutStarts: sound # or light
      speedTaken: any-time # or at-reset
      speeds: [5 mph, 18 mph, 20 mph, 23 mph, 40 mph, 60 mph, 79 mph]
      startUp: 2 s
  ALR-02:
    title: Warns visually before it sounds
    source: 49 CFR 229.140(c)
    basis: rule
    limits:
      lead: { min: 5 s }
    figures:
      longestDark: 1.5 s # between the flashes of one warning
  ALR-03:
    title: Applies the penalty if nobody responds
    source: 49 CFR 229.140(f)
    basis: rule
    limits:
      delay: { min: 0 s, max: 15 s, basis: default } # from the sound
    figures:
      watch: 3 s
      silencedByPenalty: false # true to require it
  ALR-04:
    title: Restarts on the reset switch and on each crew control listed
    source: 49 CFR 229.140(b)
    basis: rule
    limits:
      tolerance: { min: -10 s, max: 10 s, source: 49 CFR 229.140(d) }
      silence: { max: 1 s, basis: default }
    figures:
      controls: [reset, throttle, dynamicBrake, horn, bailOff]
      auditSpeed: 40 mph
  ALR-05:
    title: Is not restarted by the horn sequencer or any other automatic input
    source: NTSB R-15-4, R-15-5
    basis: rule
    limits:
      tolerance: { min: -10 s, max: 10 s, source: 49 CFR 229.140(d) }
