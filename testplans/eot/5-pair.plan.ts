import { expect, seconds } from '../../harness/index.ts';
import { Pair } from './pair.ts';
import { chargePipe, expectLinkFailure, expectValveHeld, figureSeconds, plannedPressures } from './steps.ts';

const EMERGENCY = ['eot.front.emergencySwitch', 'eot.rear.valve'];
const pressures = plannedPressures();

describe('the pair', () => {
  it('EOT-01 EOT-02 EOT-03 EOT-04 applies an emergency through a clear channel', async function () {
    const pair = new Pair(this.bench, ...EMERGENCY);
    await pair.startArmed();
    const { opened } = await pair.applyEmergency();
    await pair.front.expectRepeatsToStop();
    await expectValveHeld(this.bench, opened);
  });

  it('EOT-01 EOT-02 applies an emergency through a slow channel', async function () {
    const pair = new Pair(this.bench, ...EMERGENCY);
    const delay = figureSeconds(this.bench, 'EOT-02', 'channelDelay');
    await pair.startArmed();
    pair.toRear.delaySeconds = pair.toFront.delaySeconds = delay;
    await pair.applyEmergency();
    await pair.front.expectRepeatsToStop(delay);
  });

  for (const [outage, toRear, toFront] of [
    ['is lost both ways', 'dropping', 'dropping'],
    ['is lost to the rear', 'dropping', 'clear'],
    ['corrupts commands', 'corrupting', 'clear'],
  ] as const) {
    const corrupting = toRear === 'corrupting';
    it(`EOT-02 ${corrupting ? 'EOT-07 ' : ''}gets an emergency through once a link that ${outage} returns`, async function () {
      const { spec } = this.bench;
      const pair = new Pair(this.bench, ...EMERGENCY);
      const valve = this.bench.signal('eot.rear.valve');
      await pair.startArmed();
      [pair.toRear.state, pair.toFront.state] = [toRear, toFront];
      const commanded = await pair.front.commandEmergency();
      const shut = expect(valve)
        .to.stay(false)
        .since(commanded)
        .for(figureSeconds(this.bench, 'EOT-02', 'outage'));
      // When no command reaches the rear unit, a shut valve is no evidence of anything.
      await (corrupting ? shut : shut.incidentally).meeting(spec.requirement('EOT-07'));

      pair.toRear.state = pair.toFront.state = 'clear';
      await expect(valve)
        .to.rise.after(this.bench.now('the link returned'))
        .meeting(spec.requirement('EOT-02'), 'recovery');
      await pair.front.expectRepeatsToStop();
    });
  }

  for (const [fate, state] of [
    ['lost', 'dropping'],
    ['corrupt', 'corrupting'],
  ] as const) {
    it(`EOT-01 EOT-02 opens the valve, and repeats the command, while acknowledgements are ${fate}`, async function () {
      const pair = new Pair(this.bench, ...EMERGENCY);
      await pair.startArmed();
      pair.toFront.state = state;
      const { commanded } = await pair.applyEmergency();
      await pair.front.expectRepeats(commanded, figureSeconds(this.bench, 'EOT-02', 'watch'));
      pair.toFront.state = 'clear';
      await pair.front.expectRepeatsToStop();
    });
  }

  it('EOT-06 shows at the front that the valve circuit is broken', async function () {
    const pair = new Pair(this.bench, 'eot.rear.valveFault', 'eot.front.valveFailure');
    const lamp = this.bench.signal('eot.front.valveFailure');
    const requirement = this.bench.spec.requirement('EOT-06');
    await pair.startArmed();
    await expect(lamp).to.stay(false).for(seconds(1)).meeting(requirement);
    const broken = await this.bench.signal('eot.rear.valveFault').set(true);
    await this.bench.wait(figureSeconds(this.bench, 'EOT-06', 'detection'));
    await expect(lamp)
      .to.rise.after(await pair.front.pressArmButton())
      .armedSince(broken)
      .meeting(requirement);
  });

  it(`EOT-09 shows at the front what the gauge reads at the rear, at ${pressures.join(', ')} psi`, async function () {
    const pair = new Pair(this.bench, 'eot.pipe.supply', 'eot.pipe.gauge', 'eot.front.pressure');
    await pair.startArmed();
    for (const psi of pressures) {
      await chargePipe(this.bench, psi);
      await this.bench.wait(figureSeconds(this.bench, 'EOT-09', 'display'), await pair.testLink());
      const read = this.bench.now(`the pipe was fed ${psi} psi`);
      await this.bench.wait(seconds(1)); // for the gauge to be read past that moment
      const gauge =
        this.bench.signal('eot.pipe.gauge').during(read) ??
        this.bench.inconclusive('the gauge was not being read');
      await expect(this.bench.signal('eot.front.pressure'))
        .to.measure.at(read)
        .as('the display less the gauge', (gauge.min + gauge.max) / 2)
        .giveOrTake((gauge.max - gauge.min) / 2)
        .meeting(this.bench.spec.requirement('EOT-09'));
    }
  });

  for (const [end, path] of [
    ['rear', 'toRear'],
    ['front', 'toFront'],
  ] as const) {
    it(`EOT-08 shows link failure when nothing reaches the ${end}`, async function () {
      const pair = new Pair(this.bench, 'eot.front.linkFailure');
      await pair.startArmed();
      await this.bench.wait(figureSeconds(this.bench, 'EOT-08', 'leadIn'));
      const lastReply = await pair.testLink();
      pair[path].state = 'dropping';
      await expectLinkFailure(this.bench, lastReply);
    });
  }
});
