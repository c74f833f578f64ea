/** NTSB RAR-10/02. */
export const COMMAND_CARRIERS_HZ = [4550, 5525];

/** The rates are the report's. Which means which speed is not public, so the pairing is our default. */
export const SPEED_COMMANDS = [
  { rateHz: 3, mph: 0 },
  { rateHz: 4.6, mph: 15 },
  { rateHz: 6.83, mph: 25 },
  { rateHz: 10.1, mph: 35 },
  { rateHz: 15.3, mph: 45 },
  { rateHz: 21.5, mph: 55 },
];
