import type { PlanBench } from '../../harness/index.ts';
import { ATP_UNITS } from '../../harness/signals/vocabulary/wayside.ts';
import { occupancyCsv, relayChanges, startLine } from '../wayside/occupancy.ts';
import { dropDue } from '../wayside/shunts.ts';
import { fitEmergencyBrake, impactMph, REACTION_SECONDS } from './fort-totten/emergency-braking.ts';
import { Replay } from './fort-totten/replay.ts';
import { CIRCUITS } from './fort-totten/site.ts';

const signals = CIRCUITS.map(({ signal }) => signal);
const names = CIRCUITS.map(({ name }) => name);

function reportSpeed(bench: PlanBench, what: string, mph: number): void {
  bench.report({ what, measured: { min: mph, max: mph, unit: 'mph' } });
}

describe('Fort Totten 2009', () => {
  it('WAY-03 B2-304 detects train 214, and train 112 is stopped short of it', async function () {
    const { bench } = this;
    for (const name of signals)
      bench.needs(`${name}.shunt`, `${name}.shuntPosition`, `${name}.vacant`, `${name}.commandRate`);
    for (const name of ATP_UNITS)
      bench.needs(`${name}.carrier`, `${name}.rate`, `${name}.speed`, `${name}.limit`, `${name}.brake`);
    const emergencyBrake = fitEmergencyBrake();
    const replay = new Replay(bench, emergencyBrake);
    await startLine(bench, signals);
    const start = bench.now();
    await replay.setUp();
    await replay.run(start);

    const { gapFt, follower, timeline } = replay;
    const log = occupancyCsv(relayChanges(bench, signals, start), names, start);
    bench.report({ what: 'the two trains', table: timeline });
    bench.report({
      what: `the occupancy log, for loss-of-shunt --order ${names.join()}`,
      attachment: { name: 'fort-totten-occupancy.csv', text: log },
    });
    reportSpeed(
      bench,
      'the impact predicted for braking 3 s after sighting, which the report puts at 44 mph',
      impactMph(emergencyBrake, REACTION_SECONDS),
    );
    if (gapFt < 0)
      reportSpeed(
        bench,
        `train 112 struck train 214 while it was being sent ${follower.limitMph} mph, at`,
        follower.model.speedMph,
      );

    const entered =
      replay.leaderEntered.get('B2-304') ?? bench.inconclusive('train 214 did not reach B2-304');
    const from = dropDue(bench, entered);
    const to = bench.now('the replay ended');
    // Both are made at the end, so that a failure of the first does not hide the second.
    bench.checkAtEnd(() => ({
      kind: 'hold',
      requirement: 'WAY-03',
      signal: `${signals[names.indexOf('B2-304')]}.vacant`,
      match: false,
      from,
      to,
    }));
    bench.checkAtEnd(() => ({
      kind: 'measured',
      requirement: 'WAY-03',
      what: 'the distance from train 112 to the rear of train 214',
      measured: { min: gapFt, max: gapFt },
      unit: 'ft',
      limit: 'shortOfTrain',
    }));
  });
});
