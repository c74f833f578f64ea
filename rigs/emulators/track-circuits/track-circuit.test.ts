import { expect } from 'chai';
import equipment from './equipment.ts';
import { B2_304, SOUND_MODULE } from './settings.ts';
import { TrackCircuit } from './track-circuit.ts';

const PARASITIC = { ...SOUND_MODULE, ...equipment.defects.parasitic.change };

/** What the relay does between 1 s and 6 s after switching on. */
function relay(module, powerPercent, shunts) {
  const circuit = new TrackCircuit(B2_304, module, 0);
  const seen = new Set();
  for (let nowMs = 20; nowMs <= 6000; nowMs += 20) {
    const up = circuit.receive(circuit.transmit(powerPercent, shunts, nowMs), nowMs);
    if (nowMs > 1000) seen.add(up ? 'up' : 'down');
  }
  return [...seen].sort().join(' and ');
}
const shunt = (position, ohms = 0.06) => [{ position, ohms }];

describe('the emulated track circuit', () => {
  it('is dropped by an axle, but not by a poor contact', () => {
    expect([[], shunt(0.5), shunt(0.5, 5)].map((shunts) => relay(SOUND_MODULE, 55, shunts))).to.deep.equal([
      'up',
      'down',
      'up',
    ]);
  });

  it('with the parasitic defect, answers each shunt as B2-304 did', () => {
    const shunts = [shunt(0), shunt(0.5), shunt(0.5, 0), shunt(1)];
    expect(shunts.map((one) => relay(PARASITIC, 55, one))).to.deep.equal(['down', 'up', 'up', 'down and up']);
  });

  it('with the parasitic defect, looks sound while vacant', () => {
    expect(relay(PARASITIC, 55, [])).to.equal('up');
  });

  it('with the parasitic defect, fails at 55 % and not at 30 or 60', () => {
    expect([30, 55, 60].map((percent) => relay(PARASITIC, percent, shunt(0.5)))).to.deep.equal([
      'down',
      'up',
      'down',
    ]);
  });
});
