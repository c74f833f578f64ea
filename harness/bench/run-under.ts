import type { Mph } from '../signals/units.ts';
import type { Moment } from '../signals/window.ts';
import { DelayExpectation } from './expectations.ts';
import type { PlanBench } from './plan-bench.ts';

/** A press of reset may still be acting this long after it was let go. */
function resetActsForSeconds(bench: PlanBench): number {
  return bench.spec.requirement('ATC-05').namedLimit('release', 's').max ?? 0;
}

async function showAspect(bench: PlanBench, code: string): Promise<void> {
  const { track, cab, spec } = bench;
  const wanted = cab.display.shownFor(code);
  const power = bench.has('unit.power') ? bench.signal('unit.power') : undefined;
  const wasOn = power?.value !== false;
  if (power && power.value !== true) await power.set(true);
  const sent = await track.send(code);

  // The display may be left over from the last test, with another code still on its way through the decoder.
  if (wasOn && cab.aspect.is(wanted)) {
    const decodeSeconds = spec.requirement('CAB-04').namedLimit('delay', 's').max ?? 0;
    if (!(await cab.aspect.next({ not: wanted }, decodeSeconds))) return;
  } else if (cab.aspect.is(wanted)) {
    return;
  }
  // Armed from the aspect that is showing, which may itself have come after the code was sent.
  await new DelayExpectation(cab.aspect, wanted).incidentally
    .after(sent)
    .armedSince({ ...sent, earliest: cab.aspect.samples.at(-1)?.latest ?? sent.earliest })
    .meeting(spec.requirement('CAB-01'), 'settle');
}

async function releaseBrake(bench: PlanBench, downgraded: boolean): Promise<void> {
  const { cab, crew, brake, spec } = bench;
  // An alarm may trail the display that caused it.
  const soundSeconds = spec.requirement('CAB-06').namedLimit('sound', 's').max ?? 0;
  if (cab.alarm.is(false)) await cab.alarm.next(true, downgraded ? soundSeconds : 0.1);
  if (downgraded || !cab.alarm.is(false)) {
    const acknowledged = await crew.acknowledge();
    if (!cab.alarm.is(false)) {
      await new DelayExpectation(cab.alarm, false).incidentally
        .after(acknowledged)
        .meeting(spec.requirement('CAB-06'), 'silence');
    }
  }
  if (brake.penalty.is(false)) return;
  const reset = await crew.reset();
  await new DelayExpectation(brake.penalty, false).incidentally
    .after(reset)
    .meeting(spec.requirement('ATC-05'), 'release');
}

/** From here to the end of the test, whatever it is about, no release of the penalty goes unjudged. */
function watchPenalty(bench: PlanBench): void {
  const from = bench.now('the test was set up');
  bench.checkAtEnd(() => ({
    kind: 'latch',
    requirement: 'ATC-05',
    incidental: true,
    signal: 'brake.penalty',
    from,
    to: bench.now('the test ended'),
    releasedBy: [
      { signal: 'train.speed', match: { atMost: 0 }, withinMs: 0, otherwise: 'while the train was moving' },
      {
        signal: 'crew.reset',
        match: true,
        withinMs: 1000 * resetActsForSeconds(bench),
        otherwise: 'with no reset',
      },
    ],
  }));
}

/**
 * Gives one test its `runUnder`, which brings a cab signal unit from any state to running under an aspect, with
 * no alarm and the brake released. A unit that will not come fails the requirement that it broke on the way.
 */
export function cabSetUp(): (bench: PlanBench, code: string, speed: Mph) => Promise<Moment> {
  let watching = false;
  return async (bench, code, speed) => {
    bench.needs('cab.aspect', 'cab.alarm', 'brake.penalty', 'crew.acknowledge', 'crew.reset');
    bench.needsToDrive({ 'train.speed': speed, 'track.code': bench.track.codeOf(code) });
    await bench.train.setSpeed(0);
    const { aspects } = bench.cab.display;
    const before = aspects.indexOf(bench.cab.aspect.value ?? '');
    await showAspect(bench, code);
    await releaseBrake(bench, before >= 0 && before < aspects.indexOf(bench.cab.display.shownFor(code)));
    if (!watching) watchPenalty(bench);
    watching = true;
    bench.train.brakedBy('brake.penalty');
    return bench.train.setSpeed(speed);
  };
}
