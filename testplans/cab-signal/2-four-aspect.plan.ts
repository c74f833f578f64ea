import { titleOf } from '../../harness/checks/wording.ts';
import { expect, type PlanBench, planning } from '../../harness/index.ts';
import { CabDisplay } from '../../harness/spec/cab-display.ts';

const { codes } = planning().spec;

/** A unit that is four-aspect, or that the rig can strap so. */
async function asFourAspect(
  bench: PlanBench,
  service = bench.unit.traits.service ?? 'passenger',
): Promise<CabDisplay> {
  const { traits } = bench.unit;
  if (traits.aspects !== 4) {
    if (!bench.has('cab.fourAspect')) bench.notRun('the unit is not four-aspect');
    await bench.signal('cab.fourAspect').set(true);
  }
  if ((traits.service ?? 'passenger') !== service) {
    if (!bench.has('cab.freight')) bench.notRun(`the unit is not for ${String(service)} service`);
    await bench.signal('cab.freight').set(service === 'freight');
  }
  return new CabDisplay(codes, { aspects: 4, service });
}

describe('CAB-02 a four-aspect unit', () => {
  for (const { name, fourAspect } of codes.aspects) {
    it(`shows ${titleOf(fourAspect)} for the ${titleOf(name)} code`, async function () {
      const { track, train, cab, spec } = this.bench;
      const requirement = spec.requirement('CAB-02');
      const { best, restricting } = await asFourAspect(this.bench);
      await train.runUnder(fourAspect === restricting ? best : restricting);

      const sent = await track.send(name);
      const shown = await expect(cab.aspect).to.become(fourAspect).after(sent).meeting(requirement, 'settle');
      const watch = spec.requirement('CAB-03').figure('watch', 's');
      await expect(cab.aspect).to.stay(fourAspect).since(shown).for(watch).meeting(requirement);
    });
  }

  const slowerForFreight = codes.aspects.filter(
    (aspect) => aspect.name === aspect.fourAspect && aspect.freightSpeedMph < aspect.speedMph,
  );
  for (const { name, freightSpeedMph } of slowerForFreight) {
    it(`holds a freight train to ${freightSpeedMph} mph under ${titleOf(name)}`, async function () {
      const { train, brake, spec } = this.bench;
      const overspeed = spec.requirement('ATC-02');
      await asFourAspect(this.bench, 'freight');
      await train.runUnder(name, freightSpeedMph);

      const exceeded = await train.setSpeed(freightSpeedMph + overspeed.figure('margin', 'mph'));
      await expect(brake.penalty)
        .to.rise.after(exceeded)
        .meeting(spec.requirement('CAB-02'), { max: overspeed.limit('delay', 's').max });
    });
  }
});
