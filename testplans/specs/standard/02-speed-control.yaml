title: Speed control

requirements:
  ATC-01:
    title: Starts the penalty after an unacknowledged downgrade, whichever downgrade it is
    source: 49 CFR 236.504, 236.563
    basis: rule
    limits:
      # 236.831 counts from onboard detection to the start of braking, so we count from the display.
      delay: { max: 8 s, source: 49 CFR 236.563 }
  ATC-02:
    title: Over any aspect's speed, alarms and starts the penalty
    source: 49 CFR 236.503, 236.563
    basis: rule
    limits:
      alarm: { max: 8 s, basis: default }
      delay: { max: 8 s, source: 49 CFR 236.563 }
    figures:
      margin: 3 mph
      farOver: 25 mph
  ATC-03:
    title: Gives no penalty when the crew acknowledges and brakes, nor at or under the limit
    source: no public figure
    basis: default
    figures:
      reaction: 2 s
      reactionTolerance: 100 ms # the scripted crew aims this much early, so that the bench does not make it late
      watch: 10 s
  ATC-04:
    title: Is not satisfied by an acknowledgement alone while over speed
    source: 49 CFR 236.501, 236.503
    basis: rule
    limits:
      delay: { max: 8 s, source: 49 CFR 236.563 }
  ATC-05:
    title: Holds the penalty until the train has stopped and it is reset
    source: 49 CFR 236.506, one of its options
    basis: rule
    limits:
      release: { max: 2 s, basis: default }
    figures:
      crawl: 1 mph
      standing: 30 s
      shortestRelease: 20 ms
      blindShare: 1 % # of a watch, in which the shortest release could have fallen between two looks
  ATC-06:
    title: Makes the penalty a full service application
    source: 49 CFR 236.507, 236.554
    basis: rule
    limits:
      delay: { max: 15 s, basis: default }
    figures:
      reduction: 23 psi
      held: 15 s
      charged: 60 psi # a gauge that reads less with the brake released is not believed
  ATC-07:
    title: Does not take a button held down from before the downgrade as an acknowledgement
    source: no public figure
    basis: default
    limits:
      delay: { max: 8 s }
  ATC-08:
    title: Applies the brake on losing power, and comes back no more permissive than the code
    source: 49 CFR 236.5
    basis: rule
    limits:
      delay: { max: 1 s, basis: default }
    figures:
      outage: 3 s
      watch: 8 s
