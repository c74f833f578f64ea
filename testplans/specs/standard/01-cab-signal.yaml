# Sections are of 49 CFR, in an edition from before December 2020. "Order" is the FRA's proposed order of
# November 1997, FR Doc. 97-30505. A figure with no basis of its own is our default.
title: Cab signals

# The carriers and rates are the Order's. Their pairing is secondary; the current and duty are our defaults.
codes:
  current: 2 A
  duty: 50 %
  aspects:
    - { name: clear-150, code: { 100 Hz: 180 ppm, 250 Hz: 180 ppm }, speed: 150 mph, fourAspect: clear-125 }
    - { name: clear-125, code: { 100 Hz: 180 ppm }, speed: 125 mph }
    - { name: clear-100, code: { 100 Hz: 270 ppm, 250 Hz: 270 ppm }, speed: 100 mph, fourAspect: restricting }
    - {
        name: cab-speed-80,
        code: { 100 Hz: 120 ppm, 250 Hz: 120 ppm },
        speed: 80 mph,
        fourAspect: approach-limited,
      }
    - { name: cab-speed-60, code: { 100 Hz: 270 ppm }, speed: 60 mph, fourAspect: restricting }
    - { name: approach-limited, code: { 100 Hz: 120 ppm }, speed: 45 mph, freightSpeed: 40 mph }
    - { name: approach-medium, code: { 100 Hz: 75 ppm, 250 Hz: 75 ppm }, speed: 30 mph, fourAspect: approach }
    - { name: approach, code: { 100 Hz: 75 ppm }, speed: 30 mph }
    - { name: restricting, speed: 20 mph }

requirements:
  CAB-01:
    title: Shows each code's aspect, from every other aspect
    source: 49 CFR 236.511, 236.514
    basis: rule
    limits:
      settle: { max: 10 s, basis: default }
    figures:
      steady: 1 s # each aspect is watched this long once it is shown
  CAB-02:
    title: If four-aspect, ignores 250 Hz and the 270 code
    source: FRA proposed order of 1997; the 270 code is from unofficial material
    basis: secondary
    limits:
      settle: { max: 10 s, basis: default }
  CAB-03:
    title: Shows Restricting on no code, a steady carrier, or 250 Hz alone
    source: 49 CFR 236.5, 236.512
    basis: rule
    limits:
      settle: { max: 10 s, basis: default }
    figures:
      watch: 6 s
  CAB-04:
    title: Shows a downgrade soon after the code changes
    source: NORAC rule 552, of which copies say 3 or 6 s
    basis: secondary
    limits:
      delay: { max: 6 s }
  CAB-05:
    title: Keeps its aspect through a gap in the code
    basis: default
    source: no public figure
    figures:
      gap: 1 s
      gapTolerance: 50 ms # a gap this much shorter is tried first, so that a failure is not down to the bench
  CAB-06:
    title: Sounds an alarm on each downgrade, until it is acknowledged
    source: 49 CFR 236.513
    basis: rule
    limits:
      sound: { max: 1 s, basis: default }
      silence: { max: 2 s, basis: default }
    figures:
      unanswered: 30 s
  CAB-07:
    title: Never shows better than was sent under traction harmonics, noise or beating tones
    source: 49 CFR 236.5
    basis: rule
    figures:
      traction: [25 Hz, 60 Hz]
      harmonics: [0.5 A, 2 A] # of each harmonic
      noise: [1 A, 4 A]
      beats: [1 A, 2 A] # of each of the two tones
      watch: 10 s
  CAB-08:
    title: Accepts a code within tolerance, and rejects one outside it
    source: 49 CFR 236.562 leaves the figures to the carrier
    basis: default
    limits:
      settle: { max: 10 s }
    figures:
      acceptRate: 5 %
      acceptDuty: [35 %, 65 %]
      acceptCurrent: 2 A
      rejectRate: 15 %
      rejectDuty: [10 %, 90 %]
      rejectCurrent: 0.5 A
      watch: 6 s
      sweepSteps: 4
