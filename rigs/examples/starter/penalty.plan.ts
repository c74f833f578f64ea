import { expect } from 'cabbench';

describe('penalty brake', () => {
  it('LAB-01 applies when a downgrade is not acknowledged', async function () {
    const { track, train, cab, brake, spec } = this.bench;
    const requirement = spec.requirement('LAB-01');
    await train.runUnder('clear-125', requirement.figure('speed', 'mph'));

    await track.send('approach');
    const shown = await cab.aspect.becomes('approach');

    await expect(brake.penalty).to.rise.after(shown).meeting(requirement);
  });
});
