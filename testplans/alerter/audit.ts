import { Halt } from '../../harness/bench/halt.ts';
import { compare } from '../../harness/checks/verdict.ts';
import { expect, type Moment, type PlanBench, seconds } from '../../harness/index.ts';
import type { SignalType } from '../../harness/signals/signal.ts';
import { type Interval, secondsBetween } from '../../harness/signals/window.ts';
import type { Alerter } from './alerter.ts';

/** Outputs that set the bench up, and are no inputs to the timer. */
const SET_UP = ['alerter.power', 'alerter.lightAtTimeout'];
const PRESS_SECONDS = 0.5;
const SPEED_STEP_MPH = 2;

/** One way of working one input. */
export interface Action {
  readonly signal: string;
  readonly kind: 'manual' | 'automatic';
  readonly how: 'on and off' | 'up' | 'down';
  /** None for a crew control that the spec does not list. */
  readonly requirement?: 'ALR-04' | 'ALR-05';
}

const WAYS: Partial<Record<SignalType, readonly Action['how'][]>> = {
  boolean: ['on and off'],
  number: ['up', 'down'],
};

export interface Trial {
  readonly restarts: 'yes' | 'no' | 'unclear';
  /** From working the input until the warning. */
  readonly warnedAfter?: Interval;
}

/** Every way of working the rig's alerter inputs, and the inputs that cannot be tried. */
export function actionsOf(
  bench: PlanBench,
  listed: readonly string[],
): { actions: Action[]; untried: string[] } {
  const actions: Action[] = [];
  const untried: string[] = [];
  const signals = bench.signalNames.filter((name) => name.startsWith('alerter.') && !SET_UP.includes(name));
  for (const signal of signals) {
    const { direction, type } = bench.signal(signal).info;
    const kind = (['manual', 'automatic'] as const).find((one) => signal.startsWith(`alerter.${one}.`));
    if (direction !== 'output') continue;
    const ifManual = listed.includes(signal) ? 'ALR-04' : undefined;
    const requirement = kind === 'manual' ? ifManual : 'ALR-05';
    const ways = WAYS[type];
    if (kind && ways) actions.push(...ways.map((how): Action => ({ signal, kind, how, requirement })));
    else untried.push(signal);
  }
  return {
    actions: [...actions, { signal: 'train.speed', kind: 'automatic', how: 'up', requirement: 'ALR-05' }],
    untried,
  };
}

/** The bench keeps a failed check's verdict, so one bad input need hide neither the table nor another. */
function goOn(cause: unknown): void {
  if (!(cause instanceof Halt && cause.ending === 'check')) throw cause;
}

/** Works the input half way through a timeout. The warning then comes either on time, or a whole timeout later. */
export async function tryAction(
  bench: PlanBench,
  alerter: Alerter,
  action: Action,
  mph: number,
): Promise<Trial> {
  const { timing, warning } = alerter;
  const input = bench.signal(action.signal);
  const isSpeed = action.signal === 'train.speed';
  const laterMph = isSpeed ? mph + SPEED_STEP_MPH : mph;
  const restValue = Number(input.value ?? 0);
  if (action.how !== 'on and off' && !isSpeed)
    await input.set(action.how === 'down' ? restValue + 1 : restValue);
  const reset = await alerter.runAt(mph);
  await bench.wait(seconds(timing.secondsAt(mph) / 2), reset);

  let worked: Moment;
  if (action.how === 'on and off') worked = await bench.crew.press(action.signal, seconds(PRESS_SECONDS));
  else worked = await input.set(isSpeed ? laterMph : restValue + Number(action.how === 'up'));
  const tolerance = bench.spec.requirement('ALR-01').limit('tolerance', 's');
  const { min, max } = timing.allowed(mph, laterMph);
  const warned = warning.is(true) ? undefined : await warning.next(true, seconds(max + tolerance.max + 2));

  if (action.requirement) {
    const from =
      action.kind === 'manual' ? worked : { ...reset, what: `the reset, though ${worked.what} half way` };
    await expect(warning)
      .to.rise.after(from)
      .meeting(bench.spec.requirement(action.requirement), timing.limit(mph, laterMph))
      .catch(goOn);
  }
  if (action.how === 'up' && !isSpeed) await input.set(restValue);

  const [sinceWorked, sinceReset] = [worked, reset].map(
    (start) =>
      warned &&
      compare(secondsBetween(start, warned), { min: min + tolerance.min, max: max + tolerance.max }) ===
        'pass',
  );
  const restarts = sinceWorked ? 'yes' : 'no';
  return {
    restarts: sinceWorked === sinceReset ? 'unclear' : restarts,
    warnedAfter: warned && secondsBetween(worked, warned),
  };
}
