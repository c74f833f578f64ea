# Your requirements: the standard ones, with your own added or changed.
extends: standard

requirements:
  LAB-01:
    title: Starts the penalty within our own margin of an unacknowledged downgrade
    source: an example; put your own document here
    limits:
      delay: { max: 7 s }
    figures:
      speed: 25 mph
