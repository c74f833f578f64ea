title: The alerter of the lead locomotive at Hoxie, 2014
extends: standard

# The NTSB's letter gives the times and no tolerances, so each second either way is ours.
requirements:
  ALR-01:
    source: NTSB letter R-15-4, R-15-5
    basis: rule
    limits:
      tolerance: { min: -1 s, max: 1 s, basis: default }
    figures:
      mphSeconds: { value: 2400, basis: rule }
      threshold: { value: 20 mph, basis: rule }
      slowTimeout: { value: 120 s, basis: rule }
      timeoutStarts: { value: light, basis: rule }
      speedTaken: { value: at-reset, basis: rule }
  ALR-02:
    source: NTSB letter R-15-4, R-15-5
    basis: rule
    limits:
      lead: { min: 9 s, max: 11 s, basis: default, source: the letter's 10 s and our tolerance }
  ALR-03:
    source: NTSB letter R-15-4, R-15-5
    basis: rule
    limits:
      delay: { min: 9 s, max: 11 s, basis: default, source: the letter's 10 s and our tolerance }
    figures:
      silencedByPenalty: { value: true, basis: rule }
  ALR-04:
    source: NTSB letter R-15-4, R-15-5
    basis: rule
    limits:
      tolerance: { min: -1 s, max: 1 s, basis: default }
    figures:
      controls:
        value: [throttle, generatorField, dynamicBrake, reset, horn, bailOff, reverser, sand]
        basis: rule
  ALR-05:
    limits:
      tolerance: { min: -1 s, max: 1 s, basis: default, source: no public figure }
