import type { PlanBench } from '../../../harness/index.ts';
import { FEET_PER_SECOND_PER_MPH } from '../../../harness/signals/units.ts';
import { DEFAULT_TRAIN, TrainModel } from '../../../harness/world/train.ts';
import { type Circuit, circuitAt } from './site.ts';

/** Six cars of about 75 ft. */
const LENGTH_FT = 450;
/** Worked out from the report's positions of train 112 as it started again. */
const POWER_MPH_PER_S = 2.2;

export interface Working {
  /** The prefix of its ATP unit's signals. */
  readonly atp: string;
  readonly frontFt: number;
  readonly startMph: number;
  /** The most that its operator asks for. */
  readonly topMph: number;
  readonly brakeMphPerS: number;
}

/** A train that runs as fast as its ATP unit lets it, and brakes when the unit or its operator says so. */
export class MetroTrain {
  readonly model: TrainModel;
  frontFt: number;
  operatorBrakes = false;

  constructor(
    private readonly bench: PlanBench,
    readonly working: Working,
  ) {
    this.model = new TrainModel({ ...DEFAULT_TRAIN, brakeMphPerS: working.brakeMphPerS, buildUpSeconds: 1 });
    this.model.powerMphPerS = POWER_MPH_PER_S;
    this.frontFt = working.frontFt;
  }

  get rearFt(): number {
    return this.frontFt + LENGTH_FT;
  }

  get limitMph(): number {
    return Number(this.bench.signal(`${this.working.atp}.limit`).value);
  }

  step(seconds: number): void {
    const { model, working } = this;
    const braking = this.operatorBrakes || this.bench.signal(`${working.atp}.brake`).is(true);
    if (!braking) model.throttleToMph = Math.min(this.limitMph, working.topMph);
    const beforeMph = model.speedMph;
    model.step(seconds, braking);
    this.frontFt -= ((beforeMph + model.speedMph) / 2) * FEET_PER_SECOND_PER_MPH * seconds;
  }

  /** How far its nearest axle is from a circuit's transmitter, in percent. Infinite if it is not in the circuit. */
  shuntPercent({ receiverFt, transmitterFt }: Circuit): number {
    if (this.frontFt > receiverFt || this.rearFt < transmitterFt) return Infinity;
    return Math.round((100 * Math.max(0, this.frontFt - transmitterFt)) / (receiverFt - transmitterFt));
  }

  /** What its ATP unit is given: the speed, and whatever the wayside is sending into the rails ahead of it. */
  atpInputs(carrierHz: number): Record<string, number> {
    const { atp } = this.working;
    const circuit = circuitAt(this.frontFt);
    const rateHz = circuit ? Number(this.bench.signal(`${circuit.signal}.commandRate`).value) : 0;
    return {
      [`${atp}.carrier`]: rateHz > 0 ? carrierHz : 0,
      [`${atp}.rate`]: rateHz,
      [`${atp}.speed`]: Math.round(this.model.speedMph * 10) / 10,
    };
  }
}
