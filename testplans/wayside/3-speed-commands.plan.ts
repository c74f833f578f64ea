import { expect, type PlanBench, planning } from '../../harness/index.ts';
import type { Values } from '../../harness/signals/value.ts';
import { speedCommands } from './speed-commands.ts';
import { reach, switchOn } from './steps.ts';

const { spec } = planning();
const { carriers, commands } = speedCommands(spec);
const proceedCommands = commands.filter(({ speed }) => speed > 0).sort((a, b) => b.speed - a.speed);
const detectionHz = spec.requirement('WAY-02').figure('ownCarrier', 'Hz');
const DECODE_PATIENCE_SECONDS = 10;

/** Runs under the command, well within its speed, so that only its loss can call for the brake. */
async function runUnder(
  bench: PlanBench,
  carrierHz: number,
  { rate, speed }: (typeof commands)[number],
): Promise<void> {
  bench.needs('atp.limit', 'atp.brake');
  await switchOn(bench, 'atp.power');
  await bench.drive({ 'atp.carrier': carrierHz, 'atp.rate': rate, 'atp.speed': speed / 2 });
  await reach(bench.signal('atp.limit'), speed, DECODE_PATIENCE_SECONDS);
  await reach(bench.signal('atp.brake'), false, DECODE_PATIENCE_SECONDS);
  await bench.wait(1);
}

async function expectStop(bench: PlanBench, change: Values, what: string): Promise<void> {
  const requirement = bench.spec.requirement('WAY-04');
  const watch = requirement.figure('watch', 's');
  const [limit, brake] = [bench.signal('atp.limit'), bench.signal('atp.brake')];
  const lost = await bench.drive(change, what);
  const zero = await expect(limit).to.become(0).after(lost).meeting(requirement);
  const applied = await expect(brake).to.rise.after(lost).meeting(requirement);
  await expect(limit).to.stay(0).since(zero).for(watch).meeting(requirement);
  await expect(brake).to.stay(true).since(applied).for(watch).meeting(requirement);
}

describe('WAY-04 falls to 0 mph and brakes', () => {
  for (const carrierHz of carriers) {
    for (const command of proceedCommands) {
      it(`when ${command.speed} mph on ${carrierHz} Hz stops`, async function () {
        await runUnder(this.bench, carrierHz, command);
        await expectStop(this.bench, { 'atp.carrier': 0 }, 'the command stopped');
      });
    }

    const [fastest] = proceedCommands;
    if (!fastest) continue;

    it(`when ${carrierHz} Hz stays on with no code`, async function () {
      await runUnder(this.bench, carrierHz, fastest);
      await expectStop(this.bench, { 'atp.rate': 0 }, 'the code stopped');
    });

    it(`when the code on ${carrierHz} Hz goes on only on a detection carrier`, async function () {
      await runUnder(this.bench, carrierHz, fastest);
      await expectStop(this.bench, { 'atp.carrier': detectionHz }, `the carrier became ${detectionHz} Hz`);
    });
  }
});
