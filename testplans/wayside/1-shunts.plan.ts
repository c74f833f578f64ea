import { expect, type Moment, type PlanBench, planning } from '../../harness/index.ts';
import { dropDue, plannedPlaces, serviceLevel, showVacant, shuntAt, startCircuit } from './shunts.ts';
import { canDrive, during, listOf } from './steps.ts';

const places = plannedPlaces();
const levels = planning().spec.requirement('WAY-03').table('levels', listOf('%').min(1));

async function setLevel(bench: PlanBench, percent: number): Promise<Moment> {
  const what = `the transmitter was set to ${percent} %`;
  if (bench.has('circuit.transmitterLevel'))
    return bench.drive({ 'circuit.transmitterLevel': percent }, what);
  return { ...(await bench.ask(`Set the transmitter's power level to ${percent} %.`)), what };
}

describe('WAY-01 drops the track relay for a shunt', () => {
  for (const place of places) {
    it(place.where, async function () {
      const requirement = this.bench.spec.requirement('WAY-01');
      const relay = this.bench.signal('circuit.vacant');
      const shunt = shuntAt(this.bench, place);
      await startCircuit(this.bench);

      await during(this.bench, shunt, async (placed) => {
        const down = canDrive(this.bench, shunt)
          ? await expect(relay).to.fall.after(placed).meeting(requirement, 'drop')
          : dropDue(this.bench, placed);
        await expect(relay)
          .to.stay(false)
          .since(down)
          .for(requirement.figure('watch', 's'))
          .meeting(requirement);
      });
      await showVacant(this.bench);
    });
  }
});

describe('WAY-03 keeps the track relay down at every power level, with a shunt', () => {
  for (const place of places) {
    it(place.where, async function () {
      const requirement = this.bench.spec.requirement('WAY-03');
      const relay = this.bench.signal('circuit.vacant');
      const watch = requirement.figure('watch', 's');
      const shunt = shuntAt(this.bench, place);
      await startCircuit(this.bench);

      await during(this.bench, shunt, async (placed) => {
        let first: Moment | undefined;
        try {
          for (const percent of levels) {
            const set = await setLevel(this.bench, percent);
            const since = first ? set : dropDue(this.bench, set);
            first ??= { ...since, what: placed.what };
            await expect(relay).to.stay(false).since(since).for(watch).meeting(requirement);
          }
          // This covers the time in which the level was being changed, too.
          if (first) await expect(relay).to.stay(false).since(first).meeting(requirement);
        } finally {
          if (first) await setLevel(this.bench, serviceLevel(this.bench));
        }
      });
      await showVacant(this.bench);
    });
  }
});
