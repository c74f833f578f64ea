/** Timings are our own choices within the rules. A defect is a change to one of these. */
export const SOUND_EOT = {
  rear: {
    unitId: 4321,
    /** From the end of a command. */
    valveDelayMs: 100,
    valveHoldMs: 16_000,
    replyDelayMs: 50,
    reportEveryMs: 60_000,
    reportRisePsi: 2,
    reportFallPsi: 2,
    reportDelayMs: 50,
    armingWindowMs: 10_000,
    sensorErrorPsi: 0,
    acknowledgesEmergency: true,
    watchesValveCircuit: true,
    needsArming: true,
    comparedIdBits: 17,
    checksBits: true,
  },
  front: {
    commandDelayMs: 50,
    /** From the start of one emergency command to the start of the next. */
    repeatEveryMs: 3000,
    mostRepeats: Infinity,
    linkCheckEveryMs: 595_000,
    linkRetryEveryMs: 120_000,
    linkFailureMs: 995_000,
    armingWindowMs: 5000,
    displayErrorPsi: 0,
    emergencyInputs: ['eot.front.emergencySwitch', 'eot.front.engineerEmergency'],
    stopsRepeating: true,
    /** Only a message with the confirmation bit shows that the rear unit heard us. */
    emergencyNeedsReply: true,
    linkCheckNeedsReply: true,
    linkFailureNeedsReply: true,
    showsValveFailure: true,
    needsArming: true,
    comparedIdBits: 17,
    checksBits: true,
  },
};

export type RearSettings = typeof SOUND_EOT.rear;
export type FrontSettings = typeof SOUND_EOT.front;
