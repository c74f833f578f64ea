import { expect } from 'chai';
import { DEFAULT_TRAIN, TrainModel } from './train.ts';

function after(seconds, braking, gradePercent, train = new TrainModel()) {
  for (let step = 0; step < seconds * 10; step++) train.step(0.1, braking, gradePercent);
  return train;
}

function running(speedMph) {
  const train = new TrainModel();
  train.restart(speedMph);
  return train;
}

describe('the train model', () => {
  it('loses speed after a dead time and half of the build-up', () => {
    const { brakeMphPerS, brakeDelaySeconds, buildUpSeconds } = DEFAULT_TRAIN;
    const lostMph = brakeMphPerS * (10 - brakeDelaySeconds - buildUpSeconds / 2);
    expect(after(10, true, 0, running(60)).speedMph).to.be.closeTo(60 - lostMph, 1e-6);
  });

  it('loses 0.219 mph a second more for each per cent of rising grade', () => {
    const [level, rising] = [0, 1].map((grade) => after(10, true, grade, running(60)).speedMph);
    expect(level - rising).to.be.closeTo(2.194, 0.001);
  });

  it('holds its speed on a grade under the throttle', () => {
    expect(after(10, false, -2, running(60)).speedMph).to.equal(60);
  });

  it('vents the brake pipe by a full service reduction, and recharges it', () => {
    const train = after(5, true, 0, running(60));
    expect(train.pipePsi).to.equal(84);
    expect(after(5, false, 0, train).pipePsi).to.equal(110);
  });

  it('stays stopped on a falling grade once the brake is released', () => {
    expect(after(20, false, -2, after(60, true, -2, running(20))).speedMph).to.equal(0);
  });
});
