title: End of train

# Every time includes air time: from the first bit of what the bench sends, to the last bit of what it hears.
requirements:
  EOT-01:
    title: Opens the valve after the emergency command
    source: 49 CFR 232.405(a)
    basis: rule
    limits:
      delay: { max: 1 s }
  EOT-02:
    title: Acknowledges the emergency at once, and the front unit repeats it until it hears that
    source: 49 CFR 232.405(b)
    basis: rule
    limits:
      reply: { max: 1 s, basis: default }
      repeat: { max: 5 s, basis: default }
      recovery: { max: 6 s, basis: default } # from the link's return until the valve opens
    figures:
      outage: 60 s
      channelDelay: 4 s
      watch: 15 s
  EOT-03:
    title: Holds the valve open
    source: 49 CFR 232.405(c)
    basis: rule
    limits:
      hold: { min: 15 s }
    figures:
      watch: 40 s # for the valve to close
  EOT-04:
    title: Commands the emergency from its switch, and by itself when the engineer goes to emergency
    source: 49 CFR 232.405(e), (f)
    basis: rule
    limits:
      delay: { max: 2 s, basis: default }
    figures:
      watch: 6 s
  EOT-05:
    title: Checks the front-to-rear link by itself
    source: 49 CFR 232.405(g)
    basis: rule
    limits:
      interval: { max: 10 min }
    figures:
      watch: 18 min
  EOT-06:
    title: Reports a failed valve circuit
    source: 49 CFR 232.405(h)
    basis: rule
    limits:
      delay: { max: 5 s, basis: default } # from asking the rear unit, or telling the front unit
    figures:
      detection: 2 s # between breaking the circuit and asking
  EOT-07:
    title: Acts only when armed, and ignores another id or bad check bits
    source: 49 CFR 232.405(i), 232.403(f), 232.409(a)
    basis: rule
    limits:
      arming: { max: 5 s, basis: default } # each step
    figures:
      startUp: 1 s
      watch: 4 s
      rearStartsUnarmed: true # false for a rear unit that keeps its arming without power, or holds none
  EOT-08:
    title: Shows link failure when the link has been lost for long enough, and not before
    source: 49 CFR 232.407(g)
    basis: rule
    limits:
      notBefore: { min: 16 min 30 s }
      shownBy: { max: 17 min, basis: default }
    figures:
      leadIn: 35 s # from arming to the last reply, so that a unit which counts from arming is too early
  EOT-09:
    title: Shows the rear pressure
    source: 49 CFR 232.403(b), 232.409(b)
    basis: rule
    limits:
      error: { min: -3 psi, max: 3 psi }
    figures:
      charged: 90 psi
      pressures: [110 psi, 90 psi, 64 psi, 45 psi, 0 psi]
      settling: 20 s # for a change at the head of the pipe to reach the rear and settle
      display: 3 s # for the front unit to ask, hear and show
  EOT-10:
    title: Reports at once on a change of pressure, and otherwise at intervals
    source: 49 CFR 232.403(c)
    basis: rule
    limits:
      delay: { max: 2 s, basis: default }
      interval: { max: 70 s }
    figures:
      watch: 3 min
      change: { value: 2 psi, source: 49 CFR 232.403(c), basis: rule }
      overshoot: 0.4 psi # so that a regulator that falls a little short still makes the change
