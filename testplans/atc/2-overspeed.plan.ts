import { repeat } from 'rxjs';
import { titleOf } from '../../harness/checks/wording.ts';
import { expect, type Moment, type PlanBench, planning, seconds } from '../../harness/index.ts';
import { changeTo, expectHeldBriefly, plannedDisplay } from '../cab-steps.ts';

const display = plannedDisplay();
const { aspects, best, restricting } = display;
const atc02 = planning().spec.requirement('ATC-02');
const atc04 = planning().spec.requirement('ATC-04');
const [margin, farOver] = [atc02.figure('margin', 'mph'), atc02.figure('farOver', 'mph')];

async function exceed(bench: PlanBench, aspect: string, byMph: number): Promise<Moment> {
  const limit = display.limitMph(aspect);
  bench.needsToDrive({ 'train.speed': limit + byMph });
  await bench.train.runUnder(aspect, limit);
  return bench.train.setSpeed(limit + byMph);
}

async function expectAlarmAndPenalty(bench: PlanBench, exceeded: Moment): Promise<void> {
  await expect(bench.cab.alarm).to.rise.after(exceeded).meeting(atc02, 'alarm');
  await expectHeldBriefly(
    bench,
    await expect(bench.brake.penalty).to.rise.after(exceeded).meeting(atc02, 'delay'),
  );
}

describe('ATC-02 alarms and applies the penalty', () => {
  for (const aspect of aspects) {
    it(`at ${display.limitMph(aspect) + margin} mph under ${titleOf(aspect)}`, async function () {
      await expectAlarmAndPenalty(this.bench, await exceed(this.bench, aspect, margin));
    });
  }

  for (const [way, towardsMph] of [
    ['gaining', 2 * farOver],
    ['losing', margin],
  ] as const) {
    it(`at ${farOver} mph over and ${way} speed`, async function () {
      const target = display.limitMph(restricting) + towardsMph;
      this.bench.needsToDrive({ 'train.speed': target });
      const exceeded = await exceed(this.bench, restricting, farOver);
      this.bench.train.throttleTo(target);
      await expectAlarmAndPenalty(this.bench, exceeded);
    });
  }

  it('when the crew stops braking while still over speed', async function () {
    const { train, crew, brake } = this.bench;
    this.bench.needs('crew.suppression');
    await exceed(this.bench, restricting, farOver);
    await crew.brake();
    await crew.acknowledge();
    await this.bench.wait(seconds(2));
    await train.pinSpeed(display.limitMph(restricting) + margin);

    await expect(brake.penalty)
      .to.rise.after(await crew.release())
      .meeting(atc02, 'delay');
  });
});

describe('ATC-04 applies the penalty while over speed, though the crew', () => {
  // Late enough that a timer which it restarted would overrun.
  const late = ({ spec }: PlanBench): number => spec.requirement('ATC-04').limit('delay', 's').max / 2;
  const crews: Record<string, (bench: PlanBench) => Promise<unknown>> = {
    'acknowledges at once': (bench) => bench.wait(seconds(0.5)).then(() => bench.crew.acknowledge()),
    'acknowledges late': (bench) => bench.wait(late(bench)).then(() => bench.crew.acknowledge()),
    'acknowledges over and over': async (bench) =>
      bench.background(bench.crew.press$('crew.acknowledge').pipe(repeat())),
    'holds the button down': (bench) =>
      bench.wait(seconds(0.5)).then(() => bench.signal('crew.acknowledge').set(true)),
  };
  const afterDowngrade =
    (aspect: string, speed = display.limitMph(aspect) + margin) =>
    async (bench: PlanBench) => {
      await bench.train.runUnder(best, speed);
      return (await changeTo(bench, aspect)).shown;
    };
  const test = (crew: string, where: string, overspeed: (bench: PlanBench) => Promise<Moment>): void => {
    it(`${crew}, ${where}`, async function () {
      const over = await overspeed(this.bench);
      await crews[crew]?.(this.bench);
      await expectHeldBriefly(
        this.bench,
        await expect(this.bench.brake.penalty).to.rise.after(over).meeting(atc04),
      );
    });
  };

  const slower = aspects.filter((aspect) => display.limitMph(aspect) + margin <= display.limitMph(best));
  for (const aspect of slower) {
    for (const crew of aspect === restricting ? Object.keys(crews) : ['acknowledges late']) {
      test(crew, `after a downgrade to ${titleOf(aspect)}`, afterDowngrade(aspect));
    }
  }
  for (const aspect of new Set(
    [slower[0] ?? restricting, aspects.at(-2) ?? restricting].filter((one) => slower.includes(one)),
  )) {
    test(
      'acknowledges late',
      `after a downgrade to ${titleOf(aspect)} at full speed`,
      afterDowngrade(aspect, display.limitMph(best)),
    );
  }
  for (const crew of Object.keys(crews))
    test(crew, 'after speeding up', (bench) => exceed(bench, restricting, margin));
});
