import { titleOf } from '../../harness/checks/wording.ts';
import { expect, type Moment, type PlanBench, planning } from '../../harness/index.ts';
import { secondsBetween } from '../../harness/signals/window.ts';
import { changeTo, fromTo, plannedDisplay } from '../cab-steps.ts';

const display = plannedDisplay();
const { aspects, best, restricting } = display;
const atc03 = planning().spec.requirement('ATC-03');
const [reaction, watch] = [atc03.figure('reaction', 's'), atc03.figure('watch', 's')];

/** The crew takes nearly all the time that it is allowed. Gives a doubt if the bench made it later than that. */
async function respond(
  bench: PlanBench,
  cause: Moment,
  { brakes, earlyBy = atc03.figure('reactionTolerance', 's') }: { brakes: boolean; earlyBy?: number },
): Promise<string | undefined> {
  await bench.wait(reaction - earlyBy, earlyBy > 0 ? { ...cause, latest: cause.earliest } : cause);
  const moves = await Promise.all([bench.crew.acknowledge(), ...(brakes ? [bench.crew.brake()] : [])]);
  const took = Math.max(...moves.map((move) => secondsBetween(cause, move).max));
  return took > reaction ? `the scripted crew took up to ${took.toFixed(3)} s` : undefined;
}

function expectNoPenalty({ brake }: PlanBench, since: Moment, doubt?: string): Promise<void> {
  return expect(brake.penalty).to.stay(false).since(since).for(watch).excusedBy(doubt).meeting(atc03);
}

describe('ATC-03 gives no penalty', () => {
  for (const aspect of aspects) {
    it(`at exactly ${display.limitMph(aspect)} mph under ${titleOf(aspect)} (and CAB-01 keeps the aspect)`, async function () {
      const { train, cab, spec } = this.bench;
      const running = await train.runUnder(aspect, display.limitMph(aspect));
      await expectNoPenalty(this.bench, running);
      await expect(cab.aspect).to.stay(aspect).since(running).meeting(spec.requirement('CAB-01'));
    });
  }

  for (const aspect of aspects.slice(1)) {
    it(`from ${fromTo(best, aspect)} at full speed, when the crew acknowledges and brakes`, async function () {
      this.bench.needs('crew.suppression');
      await this.bench.train.runUnder(best, display.limitMph(best));
      const { shown } = await changeTo(this.bench, aspect);
      await expectNoPenalty(this.bench, shown, await respond(this.bench, shown, { brakes: true }));
    });
  }

  it('when the crew acknowledges a downgrade, and is already slow enough', async function () {
    await this.bench.train.runUnder(best, display.limitMph(restricting) / 2);
    const { shown } = await changeTo(this.bench, restricting);
    await expectNoPenalty(this.bench, shown, await respond(this.bench, shown, { brakes: false }));
  });

  // Only a crew that is surely no later can fail the unit, and only one that is surely no sooner shows the whole figure.
  it(`when the crew takes the whole ${reaction} s to acknowledge and brake`, async function () {
    this.bench.needs('crew.suppression');
    await this.bench.train.runUnder(best, display.limitMph(best));
    const { shown } = await changeTo(this.bench, restricting);
    await expectNoPenalty(this.bench, shown, await respond(this.bench, shown, { brakes: true, earlyBy: 0 }));
  });

  it('when the crew brakes out of an overspeed, then releases and runs on', async function () {
    const { train, crew, brake, spec } = this.bench;
    const limit = display.limitMph(restricting);
    this.bench.needs('crew.suppression');
    await train.runUnder(restricting, limit);
    const exceeded = await train.setSpeed(limit + spec.requirement('ATC-02').figure('farOver', 'mph'));
    const doubt = await respond(this.bench, exceeded, { brakes: true });
    await train.slowsTo(limit);

    await expect(brake.penalty).to.stay(false).since(exceeded).excusedBy(doubt).meeting(atc03);
    await expectNoPenalty(this.bench, await crew.release());
  });

  it('at an upgrade, or on speeding up to the better aspect', async function () {
    const { train } = this.bench;
    await train.runUnder(restricting, display.limitMph(restricting));
    const { sent } = await changeTo(this.bench, best);
    await expectNoPenalty(this.bench, await train.setSpeed(display.limitMph(best)));
    await expect(this.bench.brake.penalty).to.stay(false).since(sent).meeting(atc03);
  });
});
