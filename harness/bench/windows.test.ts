import { expect } from 'chai';
import fc from 'fast-check';
import { judge } from '../checks/judge.ts';
import { Trace } from '../checks/trace.ts';
import { play, spec } from './fixtures/polled-rig.ts';

const LIMIT_MS = 800;
const ms = (most) => fc.integer({ min: 0, max: most * 1000 }).map((micros) => micros / 1000);
const maybe = (most) => fc.oneof(fc.constant(0), ms(most));
const rigs = fc.record({
  delayMs: fc.oneof(
    fc.constantFrom(LIMIT_MS, LIMIT_MS - 0.001, LIMIT_MS + 0.001),
    ms(60).map((offset) => LIMIT_MS - 30 + offset),
    ms(1500),
  ),
  pollMs: ms(60).map((period) => period + 2),
  phaseMs: ms(50),
  lagMs: maybe(30),
  inputMs: maybe(20),
  outputMs: maybe(20),
  seed: fc.nat(),
});

const timed = (id) => async (bench) => {
  await expect(bench.signal('brake'))
    .to.rise.after(await bench.signal('button').set(true))
    .meeting(bench.spec.requirement(id));
};

describe('a delay measured through a polled link', () => {
  for (const [id, lawful] of [
    ['MAX', (delay) => delay <= LIMIT_MS],
    ['MIN', (delay) => delay >= LIMIT_MS],
  ]) {
    it(`holds the true delay, and is never wrongly passed or failed against a ${id} limit`, async () => {
      const seen = new Set();
      await fc.assert(
        fc.asyncProperty(rigs, async (settings) => {
          const { verdict, checks } = await play(timed(id), settings);
          const { min, max } = checks[0].measured;
          expect(settings.delayMs / 1000).to.be.within(min - 1e-9, (max ?? Infinity) + 1e-9);
          expect(verdict).to.be.oneOf([lawful(settings.delayMs) ? 'pass' : 'fail', 'inconclusive']);
          seen.add(verdict);
        }),
        { seed: 1, numRuns: 400 },
      );
      expect([...seen]).to.have.members(['pass', 'fail', 'inconclusive']);
    });
  }

  it('is decided whenever the truth is further from the limit than the window is wide', async () => {
    await fc.assert(
      fc.asyncProperty(rigs, async (settings) => {
        const { pollMs, lagMs, inputMs, outputMs, delayMs } = settings;
        fc.pre(Math.abs(delayMs - LIMIT_MS) > pollMs + 6 * lagMs + inputMs + outputMs + 1);
        expect((await play(timed('MAX'), settings)).verdict).to.equal(delayMs < LIMIT_MS ? 'pass' : 'fail');
      }),
      { seed: 2, numRuns: 100 },
    );
  });

  it('gets the same result when it is judged again from the journal', async () => {
    await fc.assert(
      fc.asyncProperty(rigs, async (settings) => {
        const { records, bench } = await play(timed('MAX'), settings);
        const stored = JSON.parse(JSON.stringify(records));
        const start = stored.findIndex(({ type }) => type === 'test-start');
        const trace = new Trace(bench.signals, stored[start].at, stored[start].values);
        stored
          .slice(
            start,
            stored.findIndex(({ type }) => type === 'test-end'),
          )
          .forEach((record) => trace.add(record));
        const { check, result } = stored.find(({ type }) => type === 'check');
        expect(judge(check, trace, spec).result).to.deep.equal(result);
      }),
      { seed: 3, numRuns: 60 },
    );
  });
});

describe('a state watched through a polled link', () => {
  const staysOff = (pulse) => async (bench) => {
    const watch = expect(bench.signal('brake'))
      .to.stay(false)
      .since(await bench.signal('button').set(true))
      .for(0.8);
    await (pulse ? watch.seeing(pulse) : watch).meeting(bench.spec.requirement('MAX'));
  };

  it('never passes if it lapsed inside the span, and never fails if it did not', async () => {
    await fc.assert(
      fc.asyncProperty(rigs, async (settings) => {
        const { verdict } = await play(staysOff(), settings);
        expect(verdict).to.be.oneOf([settings.delayMs <= LIMIT_MS ? 'fail' : 'pass', 'inconclusive']);
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  it('never passes over a 20 ms lapse, however slow the polls', async () => {
    await fc.assert(
      fc.asyncProperty(rigs, ms(500), async (settings, offset) => {
        const { verdict } = await play(staysOff(0.02), {
          ...settings,
          inputMs: 0,
          delayMs: 150 + offset,
          pulseMs: 20,
        });
        expect(verdict).to.be.oneOf(['fail', 'inconclusive']);
      }),
      { seed: 5, numRuns: 200 },
    );
  });

  it('sees a 20 ms lapse, and passes without one, when the polls are quick', async () => {
    expect((await play(staysOff(0.02), { delayMs: 300, pulseMs: 20 })).verdict).to.equal('fail');
    expect((await play(staysOff(0.02), { delayMs: 5000 })).verdict).to.equal('pass');
  });
});
