import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { firstValueFrom, of, Subject } from 'rxjs';
import { scratchFolder } from '../cli/fixtures/cabbench.ts';
import { InputError } from '../harness/input/input-error.ts';
import { loadRig, rigPath } from './load-rig.ts';
import { conversionFor } from './loader/conversion.ts';

const EXAMPLE = readFileSync(rigPath('modbus-bench'), 'utf8');

function rigOf(text, settings) {
  const path = join(scratchFolder(), 'bench.yaml');
  writeFileSync(path, text);
  return loadRig(path, settings);
}

/** A rig whose one link is a fake, so that raw values can be seen and made. */
async function fakeRig(body) {
  const [events$, writes] = [new Subject(), []];
  const link = {
    events$,
    endpoints: [],
    open() {},
    close() {},
    sourceOf: () => 'all',
    write: (values) => (writes.push(values), of(undefined)),
  };
  const importUsers = async () => ({ default: { create: () => link } });
  const rig = await rigOf(`links: { io: { module: ./bench.yaml } }\nsafeState: []\n${body}`, { importUsers });
  const read = (values) => {
    const event = firstValueFrom(rig.links[0].link.events$);
    events$.next({ kind: 'reading', source: 'all', values, earliest: 0, latest: 1 });
    return event;
  };
  return { rig, read, writes };
}

const channel = (carrierHz, ratePpm, dutyPercent = 50) => ({ carrierHz, ratePpm, dutyPercent, currentA: 2 });

describe('a rig file', () => {
  it('runs in virtual time only if all of it is emulated', async () => {
    const [virtual, real] = [
      await loadRig('virtual'),
      await loadRig('modbus-bench', { environment: { BENCH_PORT: '5999' } }),
    ];
    expect([virtual.clock.kind, virtual.emulated, real.clock.kind, real.emulated]).to.deep.equal([
      'virtual',
      true,
      'real',
      false,
    ]);
    expect(real.links[0].link.endpoints.join()).to.contain('5999');
  });

  const mistakes = [
    ['type: modbus-tcp', 'type: modbus_tcp', /bench.yaml:9: links.rack.type: .*Did you mean "modbus-tcp"/],
    ['poll: 2 ms', 'pol: 2 ms', /:13: links.rack.pol: unknown key. Did you mean "poll"/],
    ['poll: 2 ms', 'poll: 2', /:13: links.rack.poll: 2 needs its unit/],
    ['brake.penalty:', 'brake.penality:', /signals.brake.penality: .*Did you mean "brake.penalty"/],
    ['invert: true', 'inverted: true', /signals.brake.penalty.inverted: unknown key. Did you mean "invert"/],
    [
      'unit: km/h',
      'unit: psi',
      /signals.train.speed.unit: "psi" is not a unit of train.speed. Choose from: mph/,
    ],
    ['unit: kPa,', 'unit: kPa, invert: true,', /only a boolean/],
    ['33: approach\n', '33: aproach\n', /signals.cab.aspect.map.33: .*Did you mean "approach"/],
    ['signal: rack.scans', 'signal: rack.scan', /links.rack.heartbeat.signal: .*Did you mean "rack.scans"/],
    [
      'rate: generator.low.rate',
      'rate: generator.low.current',
      /channels.0.rate: generator.low.current must have unit ppm/,
    ],
    [
      '- train.speed: 0 mph',
      '- cab.alarm: off',
      /safeState.1.cab.alarm: cab.alarm must have direction output/,
    ],
    [/safeState:[^]*/, '', /safeState: this is missing/],
    [
      'safeState:',
      'bounds: { train.speed: { min: 5 mph } }\nsafeState:',
      /safeState.1.train.speed: the rig bounds train.speed/,
    ],
  ];
  for (const [right, wrong, message] of mistakes) {
    it(`is refused with ${message.source}`, async () => {
      const error = await rigOf(EXAMPLE.replace(right, wrong)).catch((refusal) => refusal);
      expect(error).to.be.instanceOf(InputError);
      expect(error.message).to.match(message);
    });
  }

  it('takes no defect unless it is emulated', async () => {
    expect(
      await loadRig('modbus-bench', { defect: 'late-penalty' }).catch((error) => error.message),
    ).to.contain('only to an emulated unit');
  });

  it('inverts, maps and scales what a link reads, and faults on a value with no meaning', async () => {
    const { read } = await fakeRig(`signals:
      brake.penalty: { invert: yes }
      cab.aspect: { map: { 33: approach } }
      brake.pipePressure: { scale: 0.01, offset: -1, unit: bar }`);
    const { values } = await read({ 'brake.penalty': 0, 'cab.aspect': 33, 'brake.pipePressure': 600 });
    expect(values).to.include({ 'brake.penalty': true, 'cab.aspect': 'approach' });
    expect(values['brake.pipePressure']).to.be.closeTo(72.519, 0.001);
    expect(await read({ 'cab.aspect': 34 })).to.deep.equal({
      kind: 'fault',
      cause: 'cab.aspect: read 34, which its map does not list',
    });
    expect(await read({ 'brake.pipePressure': NaN })).to.include({ kind: 'fault' });
  });

  it('reads an aspect from lamps, taking the most permissive that is lit', async () => {
    const { read } = await fakeRig(`signals:
      green: { direction: input, type: boolean }
      red: { direction: input, type: boolean }
bindings: { cab.aspect: { type: lamps, lamps: { clear-125: green, restricting: red } } }`);
    const shown = async (green, red) => (await read({ green, red })).values['cab.aspect'];
    expect([await shown(0, 1), await shown(1, 1), await shown(0, 0)]).to.deep.equal([
      'restricting',
      'clear-125',
      'dark',
    ]);
  });

  it('converts a number there and back', () => {
    const keys = fc.record({
      scale: fc.constantFrom(0.1, -2, 1),
      offset: fc.integer({ min: -50, max: 50 }),
      unit: fc.constantFrom('km/h', 'm/s', undefined),
    });
    fc.assert(
      fc.property(keys, fc.nat(200), (written, speed) => {
        const { fromRaw, toRaw } = conversionFor({ type: 'number' }, written);
        expect(fromRaw(toRaw(speed))).to.be.closeTo(speed, 1e-6);
      }),
      { seed: 1 },
    );
  });
});

describe('a code generator', () => {
  it('gets every setting in one write, with unused channels off', async () => {
    const port = (await loadRig('modbus-bench')).ports.get('track.code');
    const settings = await firstValueFrom(port.drive({ channels: [channel(100, 180)] }, { drive: of }));
    expect(settings).to.deep.equal({
      'generator.low.rate': 180,
      'generator.low.current': 2,
      'generator.duty': 50,
      'generator.high.rate': 0,
      'generator.high.current': 0,
    });
  });

  it('refuses what it cannot make, or the rig forbids', async () => {
    const { refuses } = (await rigOf(`${EXAMPLE}\nbounds: { track.code: { max: 2.5 A } }`)).ports.get(
      'track.code',
    );
    expect(refuses({ channels: [channel(100, 75)] })).to.equal(undefined);
    expect(refuses({ channels: [channel(60, 75)] })).to.contain('no 60 Hz channel');
    expect(refuses({ channels: [], interference: { tones: [], noiseA: 1 } })).to.contain(
      'cannot add interference',
    );
    expect(refuses({ channels: [channel(100, 75), channel(250, 75)] })).to.contain(
      'bounds track.code at 2.5 A, and this needs 2.83 A',
    );
  });
});
