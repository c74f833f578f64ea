import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { map, timer } from 'rxjs';
import { scratchFolder } from '../../cli/fixtures/cabbench.ts';
import { VirtualClock } from '../../harness/time/virtual-clock.ts';
import { NO_CODE } from '../../harness/wire/track-code.ts';
import { loadRig } from '../load-rig.ts';
import keyed from './keyed.ts';

const CHANNELS = [
  { carrier: 100, current: 2, key: 'low' },
  { carrier: 250, current: 2, key: 'high' },
];
const channel = (change = {}) => ({ carrierHz: 100, ratePpm: 120, dutyPercent: 40, currentA: 2, ...change });

/** `edges` has each change of a key, as "ms key level". */
function bench() {
  const clock = new VirtualClock();
  const state = {
    clock,
    edges: [],
    faults: [],
    levels: { low: false, high: false },
    confirmMs: 1,
    wakeLateMs: 0,
  };
  clock.exactlyAt = (instantMs, work) => clock.at(instantMs + state.wakeLateMs, work);
  const binding = keyed.create({
    signal: 'track.code',
    options: { channels: CHANNELS, tolerance: 5 },
    clock,
    uses() {},
  });
  const outputs = {
    fault: (cause) => state.faults.push(cause),
    drive(values) {
      for (const [key, on] of Object.entries(values))
        if (state.levels[key] !== on)
          state.edges.push(`${Math.round(clock.now())} ${key} ${on ? 'on' : 'off'}`);
      Object.assign(state.levels, values);
      return timer(state.confirmMs, clock).pipe(map(() => ({})));
    },
  };
  const send = (code, forMs) => {
    binding.drive(code, outputs).subscribe();
    clock.advance(forMs);
  };
  return Object.assign(state, { send, refuses: binding.refuses });
}

describe('track code keyed through outputs', () => {
  it('keys at the rate and duty, keeps a running rhythm, and starts a new one with a pulse', () => {
    const { send, edges, faults } = bench();
    send({ channels: [channel()] }, 750);
    send({ channels: [channel(), channel({ carrierHz: 250 })] }, 500);
    send({ channels: [channel({ ratePpm: 75 }), channel({ carrierHz: 250, ratePpm: 0 })] }, 900);
    send(NO_CODE, 5000);
    expect(edges.join(', ')).to.equal(
      '0 low on, 200 low off, 500 low on, 700 low off, 1000 low on, 1000 high on, 1200 low off, 1200 high off, ' +
        '1250 low on, 1250 high on, 1570 low off, 2050 low on, 2150 low off, 2150 high off',
    );
    expect(faults).to.eql([]);
  });

  it('does not drift in an hour when every timer is a little late', () => {
    const rig = Object.assign(bench(), { wakeLateMs: 3 });
    rig.send({ channels: [channel({ ratePpm: 270 })] }, 3_600_010);
    expect(rig.edges).to.have.length(2 * 270 * 60 + 1);
    expect(rig.edges.at(-1)).to.equal('3600003 low on');
    expect(rig.faults).to.eql([]);
  });

  it('is an error of the bench, and stops, when an edge is sent or confirmed over 5 % of a period late', () => {
    for (const [lateness, faulted] of [
      [{ wakeLateMs: 12, confirmMs: 12 }, false],
      [{ wakeLateMs: 13, confirmMs: 13 }, true],
      [{ wakeLateMs: 500 }, true],
      [{ confirmMs: 100_000 }, true],
    ]) {
      const rig = Object.assign(bench(), lateness);
      rig.send({ channels: [channel()] }, 5000);
      expect(rig.faults).to.have.length(faulted ? 1 : 0);
      if (!faulted) continue;
      expect(rig.faults[0]).to.match(/^our keying ran .* ms late, and the tolerance is 25.0 ms/);
      expect(rig.edges.length).to.be.below(3);
    }
  });

  it('refuses what a fixed carrier cannot make', () => {
    const { refuses } = bench();
    expect(refuses({ channels: [channel()] })).to.equal(undefined);
    expect(refuses({ channels: [channel({ currentA: 0.5 })] })).to.include('fixed at 2 A');
    expect(refuses({ channels: [channel({ carrierHz: 60 })] })).to.include('no 60 Hz carrier');
    expect(refuses({ channels: [channel(), channel()] })).to.include('two codes');
    expect(refuses({ channels: [], interference: { tones: [], noiseA: 1 } })).to.include('interference');
  });

  it('refuses a rig in which two carriers share a key', async () => {
    const path = join(scratchFolder(), 'rig.yaml');
    const channels = ['100 Hz', '250 Hz'].map((carrier) => ({ carrier, current: '2 A', key: 'crew.reset' }));
    const bindings = { 'track.code': { type: 'keyed', channels } };
    writeFileSync(path, JSON.stringify({ links: { rack: { type: 'emulators' } }, bindings, safeState: [] }));
    expect(await loadRig(path).catch(String)).to.include('an earlier channel has this key');
  });
});
