import { expect } from 'chai';
import fc from 'fast-check';
import { VirtualClock } from '../../../harness/time/virtual-clock.ts';
import { SEEDED } from '../fixtures/unit.ts';
import { StampReader } from './stamps.ts';

const microseconds = (max) => fc.nat(max).map((count) => count / 1000);

describe('kernel stamps', () => {
  it('give a window that holds the arrival, though the frame waits and the wall clock is set', () => {
    const step = fc.oneof(fc.constant(0), fc.constantFrom(-3_600_000, -40, 5, 3_600_000));
    const anyArrival = fc.record({
      idleMs: microseconds(900_000),
      waitMs: microseconds(600_000),
      stepMs: step,
      stepsFirst: fc.boolean(),
    });
    fc.assert(
      fc.property(microseconds(999), fc.array(anyArrival), (fraction, arrivals) => {
        const clock = new VirtualClock();
        let offsetMs = 1.7e12 + fraction;
        const stamps = new StampReader(clock, () => Math.floor(clock.now() + offsetMs));
        for (const { idleMs, waitMs, stepMs, stepsFirst } of arrivals) {
          clock.advance(idleMs);
          const [arrivedMs, stampMs] = [clock.now(), clock.now() + offsetMs + (stepsFirst ? stepMs : 0)];
          offsetMs += stepMs;
          clock.advance(waitMs);
          const { earliest, latest } = stamps.windowOf(stampMs);
          expect(arrivedMs).to.be.within(earliest - 1e-6, latest + 1e-6);
        }
      }),
      SEEDED,
    );
  });

  it('give a narrow window while the wall clock is left alone', () => {
    const clock = new VirtualClock();
    const stamps = new StampReader(clock, () => Math.floor(clock.now() + 5000.25));
    clock.advance(600.5);
    const { earliest, latest } = stamps.windowOf(5100.25);
    expect(earliest).to.be.within(99.7, 100);
    expect(latest).to.be.within(100, 100.3);
  });
});
