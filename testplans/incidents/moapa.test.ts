import { expect } from 'chai';
import { play } from '../fixtures/play.ts';

describe('the Moapa replay', () => {
  it('fails WAY-06 on a false clear, and the train strikes the freight at 30 mph', async () => {
    const [{ of }] = await play('incidents', /obeys the signals/, { defect: 'false-clear' });
    expect(of('check').map(({ result }) => `${result.requirement} ${result.verdict}`)).to.deep.equal(
      Array(3).fill('WAY-06 fail'),
    );
    expect(of('finding')[0].measured.min).to.equal(30);
  });

  it('stops a crew that misreads the signals by the penalty brake, short of the home signal', async () => {
    const [{ verdict, of }] = await play('incidents', /misreads/);
    const [penalty, distance] = of('check').map(({ result }) => result);
    expect(verdict).to.equal('pass');
    expect(penalty.requirement).to.equal('ATC-01');
    expect(distance.measured.min).to.be.above(462.6 + 66.2);
  });
});
