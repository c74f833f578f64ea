import { map, merge, type Observable, filter } from 'rxjs';
import { expect, type Moment, mph, type PlanBench } from '../../harness/index.ts';
import { changeTo, expectPenalty } from '../cab-steps.ts';
import { clearFor, failToReturn, JAMMED, lineFor, NOT_PROCEED } from '../wayside/control-point.ts';
import { during } from '../wayside/steps.ts';

// From ICC investigation 2618. Places are in feet east of the siding switch.
const DISTANT_FT = -3432;
const HOME_FT = -66.2;
const FREIGHT_REAR_FT = 462.6;
const GRADE_PERCENT = 1;
const [MAIN_MPH, APPROACH_MPH, DIVERGING_MPH] = [mph(30), mph(20), mph(15)];
const OPERATOR_WAITED_SECONDS = 240;
// Assumed.
const START_FT = DISTANT_FT - 500;
const HOME_READ_FT = HOME_FT - 600;

/** What the operator said he did once the freight was in the siding. The switch did not follow his lever. */
async function leaveSwitchOpen(bench: PlanBench, test: () => Promise<void>): Promise<void> {
  await lineFor(bench, 'siding');
  await during(bench, JAMMED, async () => {
    await failToReturn(bench);
    await bench.wait(OPERATOR_WAITED_SECONDS, await bench.signal('plant.signalLever').set(true));
    await bench.signal('plant.signalLever').set(false);
    const automatic = await bench.signal('plant.automatic').set(true);
    // First 8 came some 20 minutes later. It is enough that the plant has had time to change over.
    await bench.wait(bench.spec.requirement('WAY-07').limit('toAutomatic', 's').min + 10, automatic);
    await test();
  });
}

function placeFirst8({ train }: PlanBench): void {
  train.place({ positionFt: START_FT, gradeAt: () => GRADE_PERCENT });
}

function stopped$({ train }: PlanBench): Observable<Moment> {
  return train.speed.samples$.pipe(
    filter(({ value }) => value === 0),
    map(({ earliest, latest }) => ({ earliest, latest, what: 'First 8 stopped' })),
  );
}

/** Lets First 8 run until it stops or strikes the freight, then judges the signals and the outcome. */
async function expectStopShort(bench: PlanBench, from: Moment): Promise<void> {
  const { train } = bench;
  const struck$ = train.passing$(FREIGHT_REAR_FT + 1, 'First 8 had struck the freight');
  const to =
    train.speedMph === 0 ? bench.now('First 8 stopped') : await bench.first(merge(stopped$(bench), struck$));
  if (train.speedMph > 0)
    bench.report({
      what: 'the speed at the collision',
      measured: { min: train.speedMph, max: train.speedMph, unit: 'mph' },
    });
  for (const [signal, match] of Object.entries(NOT_PROCEED))
    bench.checkAtEnd(() => ({ kind: 'hold', requirement: 'WAY-06', signal, match, from, to }));
  await expect(train.position)
    .to.measure.at(to)
    .as('the distance to the freight', FREIGHT_REAR_FT, -1)
    .meeting(bench.spec.requirement('WAY-06'), 'shortOfTrain');
}

/** The enginemen do just what the signals tell them. On a proceed they take the freight to be clear of their track. */
async function obeySignals(bench: PlanBench): Promise<void> {
  const { train } = bench;
  const home = bench.signal('plant.home');
  placeFirst8(bench);
  const start = { ...(await train.setSpeed(MAIN_MPH)), what: 'First 8 approached' };
  await bench.first(train.passing$(DISTANT_FT));
  if (!bench.signal('plant.distant').is('green')) train.throttleTo(APPROACH_MPH);
  await bench.first(train.passing$(HOME_READ_FT));
  if (home.is('red-over-yellow')) {
    train.throttleTo(DIVERGING_MPH);
    await bench.first(train.passing$(0));
    train.serviceBrake(true);
  } else if (home.is(NOT_PROCEED['plant.home'])) {
    train.serviceBrake(true);
  }
  await expectStopShort(bench, start);
}

/** The enginemen take both signals for proceed, and do nothing. Moapa had no cab signals: we add them. */
async function misreadSignals(bench: PlanBench): Promise<void> {
  const { train, cab } = bench;
  await train.runUnder(cab.display.best, MAIN_MPH);
  placeFirst8(bench);
  const start = bench.now('First 8 approached');
  await bench.first(train.passing$(DISTANT_FT));
  if (!bench.signal('plant.distant').is('green'))
    await expectPenalty(bench, await changeTo(bench, 'approach'));
  await expectStopShort(bench, start);
}

describe('Moapa 1942', () => {
  beforeEach(function () {
    this.bench.needs('train.speed', 'plant.automatic');
  });

  it('WAY-06 a crew that obeys the signals is not led over the open switch at speed', async function () {
    await leaveSwitchOpen(this.bench, () => obeySignals(this.bench));
  });

  it('WAY-06 a crew that is signalled into the siding stops short of the freight', async function () {
    await clearFor(this.bench, 'siding');
    await obeySignals(this.bench);
  });

  it('WAY-06 speed control stops a crew that misreads the signals', async function () {
    this.bench.needs('cab.aspect', 'brake.penalty');
    await leaveSwitchOpen(this.bench, () => misreadSignals(this.bench));
  });
});
