import { expect, type Moment, type PlanBench, planning } from '../../harness/index.ts';
import type { Interval } from '../../harness/signals/window.ts';
import { listOf, reach, switchOn } from './steps.ts';

const planned = planning().spec.requirement('WAY-02');
const own = { carrierHz: planned.figure('ownCarrier', 'Hz'), rateHz: planned.figure('ownRate', 'Hz') };
const offsetHz = planned.figure('offset', 'Hz');
const strongest = planned.figure('strongest', '%');
const watch = planned.figure('watch', 's');
const FULL_POWER = 100;
/** The search for a threshold ends when it is known to within this share. */
const THRESHOLD_PRECISION = 0.02;
const MOST_TRIALS = 12;
const DROP_PATIENCE_SECONDS = 10;

type Signal = typeof own;

function describeSignal({ carrierHz, rateHz }: Signal): string {
  return `${carrierHz} Hz ${rateHz === 0 ? 'with no code' : `coded at ${rateHz} Hz`}`;
}

/** Sends the signal to a receiver whose relay is down. */
async function send(bench: PlanBench, signal: Signal, level: number): Promise<Moment> {
  const values = {
    'circuit.testCarrier': signal.carrierHz,
    'circuit.testRate': signal.rateHz,
    'circuit.testLevel': level,
  };
  bench.needs('circuit.vacant');
  bench.needsToDrive(values);
  await bench.drive({ 'circuit.testMode': true, 'circuit.testLevel': 0 });
  await reach(bench.signal('circuit.vacant'), false, DROP_PATIENCE_SECONDS);
  return bench.drive(values, `${describeSignal(signal)} was sent`);
}

async function expectOwnSignalTaken(bench: PlanBench): Promise<Moment> {
  const sent = await send(bench, own, FULL_POWER);
  return expect(bench.signal('circuit.vacant'))
    .to.rise.after(sent)
    .meeting(bench.spec.requirement('WAY-02'), 'pickUp');
}

/** The level at which the relay picks up. It has no upper end if the strongest signal does not. */
async function thresholdOf(bench: PlanBench, carrierHz: number): Promise<Interval> {
  let [min, max] = [0, Infinity];
  for (
    let trial = 0;
    trial < MOST_TRIALS && min < strongest && min < max * (1 - THRESHOLD_PRECISION);
    trial++
  ) {
    const level = max === Infinity ? strongest : (min + max) / 2;
    const relay = bench.signal('circuit.vacant');
    await send(bench, { ...own, carrierHz }, level);
    if (relay.is(true) || (await relay.next(true, watch))) max = level;
    else min = level;
  }
  return { min, max };
}

describe('WAY-02 the receiver', () => {
  beforeEach(async function () {
    await switchOn(this.bench, 'circuit.power');
  });

  it(`picks up for its own ${describeSignal(own)}`, async function () {
    const up = await expectOwnSignalTaken(this.bench);
    await expect(this.bench.signal('circuit.vacant'))
      .to.stay(true)
      .since(up)
      .for(watch)
      .meeting(this.bench.spec.requirement('WAY-02'));
  });

  const foreign = [
    ...planned.table('carriers', listOf('Hz')).map((carrierHz) => ({ ...own, carrierHz })),
    ...[0, ...planned.table('rates', listOf('Hz'))].map((rateHz) => ({ ...own, rateHz })),
  ].filter(({ carrierHz, rateHz }) => carrierHz !== own.carrierHz || rateHz !== own.rateHz);
  for (const signal of foreign) {
    it(`stays down for ${describeSignal(signal)}`, async function () {
      const sent = await send(this.bench, signal, strongest);
      await expect(this.bench.signal('circuit.vacant'))
        .to.stay(false)
        .since(sent)
        .for(watch)
        .meeting(this.bench.spec.requirement('WAY-02'));
      await expectOwnSignalTaken(this.bench);
    });
  }

  for (const [side, carrierHz] of [
    ['below', own.carrierHz - offsetHz],
    ['above', own.carrierHz + offsetHz],
  ] as const) {
    it(`responds little ${offsetHz} Hz ${side} its carrier`, async function () {
      const centre = await thresholdOf(this.bench, own.carrierHz);
      const aside = await thresholdOf(this.bench, carrierHz);
      await expectOwnSignalTaken(this.bench);
      if (centre.max === Infinity || aside.min === 0)
        this.bench.inconclusive('the level at which the relay picks up could not be found');
      await this.bench.check({
        kind: 'measured',
        requirement: 'WAY-02',
        what: `the response at ${carrierHz} Hz`,
        measured: { min: (100 * centre.min) / aside.max, max: (100 * centre.max) / aside.min },
        unit: '%',
        limit: 'response',
      });
    });
  }
});
