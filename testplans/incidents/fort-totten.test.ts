import { expect } from 'chai';
import { OccupancyLog } from '../../harness/wayside/occupancy-log.ts';
import { play } from '../fixtures/play.ts';
import { fitEmergencyBrake, impactMph } from './fort-totten/emergency-braking.ts';
import { CIRCUITS } from './fort-totten/site.ts';

async function replay(defect) {
  const [{ verdict, of }] = await play('incidents', /Fort Totten/, { defect });
  const { table } = of('finding').find((finding) => finding.table);
  const { attachment } = of('finding').find((finding) => finding.attachment);
  const log = new OccupancyLog(
    attachment.name,
    [Buffer.from(attachment.text)],
    CIRCUITS.map(({ name }) => name),
  );
  const rowsOf = (train) =>
    table
      .filter((row) => row[1] === train)
      .map(([, , , circuit, mph, limit]) => ({ circuit, mph: Number(mph), limit: Number(limit) }));
  const flagged = [...log.findings()].map(({ rule, circuit }) => `${rule} ${circuit}`);
  return { verdict, leader: rowsOf('214'), follower: rowsOf('112'), flagged };
}

describe('the Fort Totten replay', () => {
  it('predicts the 44 mph case within 2 mph, from a brake fitted to the 24 mph case', () => {
    const brake = fitEmergencyBrake();
    expect(impactMph(brake, 0)).to.be.closeTo(24, 0.1);
    expect(impactMph(brake, 3)).to.be.closeTo(44, 2);
  });

  it('loses the leader and sends the follower 55 mph, with the parasitic module', async () => {
    const { verdict, leader, follower, flagged } = await replay('parasitic');
    expect(verdict).to.equal('fail');
    expect(leader.at(-1)).to.deep.equal({ circuit: 'B2-304', mph: 0, limit: 0 });
    expect(follower.filter(({ mph }) => mph === 0).map(({ limit }) => limit)).to.deep.equal([0, 55]);
    expect(follower.at(-1)).to.include({ circuit: 'B2-304', limit: 55 });
    expect(follower.at(-1).mph).to.be.closeTo(44, 2);
    expect(flagged).to.include('vanished B2-312');
  });

  it('stops the follower short with sound equipment, and leaves a clean log', async () => {
    const { verdict, follower, flagged } = await replay();
    expect(verdict).to.equal('pass');
    expect(follower.at(-1)).to.deep.equal({ circuit: 'B2-328', mph: 0, limit: 0 });
    expect(flagged).to.deep.equal([]);
  });
});
