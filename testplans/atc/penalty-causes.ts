import { expect, type Moment, type PlanBench } from '../../harness/index.ts';
import { changeTo } from '../cab-steps.ts';

export interface PenaltyCause {
  readonly name: string;
  readonly needs: readonly string[];
  /** Puts the unit where the cause can act. */
  prepare(bench: PlanBench): Promise<unknown>;
  /** Gives the moment at which the penalty came. Its lateness is for other tests, so it is only a guard here. */
  provoke(bench: PlanBench): Promise<Moment>;
}

function penaltyAfter({ brake, spec }: PlanBench, cause: Moment, id: string): Promise<Moment> {
  return expect(brake.penalty).to.rise.incidentally.after(cause).meeting(spec.requirement(id), 'delay');
}

export function downgradeAt(speed: 'full' | 'low'): PenaltyCause {
  return {
    name: `a downgrade at ${speed} speed`,
    needs: [],
    prepare: ({ train, cab: { display } }) =>
      train.runUnder(display.best, display.limitMph(speed === 'full' ? display.best : display.restricting)),
    provoke: async (bench) =>
      penaltyAfter(bench, (await changeTo(bench, bench.cab.display.restricting)).shown, 'ATC-01'),
  };
}

export const OVERSPEED: PenaltyCause = {
  name: 'an overspeed',
  needs: [],
  prepare: ({ train, cab }) => train.runUnder(cab.display.restricting),
  async provoke(bench) {
    const { train, cab, spec } = bench;
    const over =
      cab.display.limitMph(cab.display.restricting) + spec.requirement('ATC-02').figure('margin', 'mph');
    return penaltyAfter(bench, await train.setSpeed(over), 'ATC-02');
  },
};

export const POWER_LOSS: PenaltyCause = {
  name: 'a loss of power',
  needs: ['unit.power'],
  prepare: downgradeAt('low').prepare,
  provoke: async (bench) => penaltyAfter(bench, await bench.signal('unit.power').set(false), 'ATC-08'),
};

/** Longer than any stop. */
const LONGEST_STOP_SECONDS = 600;

/** Waits until the train has stopped, or the brake has let go and it never will. */
export async function waitOutStop({ train, brake }: PlanBench): Promise<void> {
  if (brake.penalty.is(true))
    await Promise.race([train.slowsTo(0), brake.penalty.next(false, LONGEST_STOP_SECONDS)]);
}
