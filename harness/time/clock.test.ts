import { expect } from 'chai';
import fc from 'fast-check';
import { interval, map, take, timer, toArray } from 'rxjs';
import { RealClock } from './real-clock.ts';
import { VirtualClock } from './virtual-clock.ts';

describe('the virtual clock', () => {
  it('runs work in time order, ties as they were asked for, and nothing that was cancelled', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(20), fc.boolean())), (tasks) => {
        const clock = new VirtualClock();
        const ran = [];
        const cancels = tasks.map(([due], index) => clock.at(due, () => ran.push([clock.now(), index])));
        tasks.forEach(([, cancelled], index) => cancelled && cancels[index]());
        clock.advance(20);
        const kept = tasks.flatMap(([due, cancelled], index) => (cancelled ? [] : [[due, index]]));
        expect(ran).to.deep.equal(kept.sort((a, b) => a[0] - b[0]));
      }),
      { seed: 1 },
    );
  });

  it('stands still while a plan awaits anything else', async () => {
    const clock = new VirtualClock();
    const scanning = clock.ticks(10).subscribe();
    await clock.first(timer(3_600_000, clock));
    await new Promise((resolve) => setTimeout(resolve, 5));
    scanning.unsubscribe();
    expect(clock.now()).to.equal(3_600_000);
  });

  it('is an RxJS scheduler', async () => {
    const clock = new VirtualClock();
    const times$ = interval(250, clock).pipe(
      map(() => clock.now()),
      take(3),
      toArray(),
    );
    expect(await clock.first(times$)).to.deep.equal([250, 500, 750]);
  });
});

describe('the real clock', () => {
  for (const exact of [false, true]) {
    it(`ticks ${exact ? 'exactly' : 'cheaply'} on absolute deadlines, and never early`, async () => {
      const clock = new RealClock();
      const ticks = await clock.first(
        clock.ticks(3, { exact }).pipe(
          map((due) => [due, clock.now()]),
          take(30),
          toArray(),
        ),
      );
      for (const [due, ran] of ticks) {
        const periods = (due - ticks[0][0]) / 3;
        expect(ran).to.be.at.least(due);
        expect(periods).to.be.closeTo(Math.round(periods), 1e-6);
      }
    });
  }
});
