import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parseCandumpLine } from '../adapters/can/candump-line.ts';
import { decode, encode, rawOf } from '../adapters/can/codec.ts';
import { readDbc } from '../adapters/can/dbc/read.ts';
import { frameKey } from '../adapters/can/frame.ts';
import { cabbench } from '../cli/fixtures/cabbench.ts';
import { sharedPath } from './outside.ts';

const linesOf = (path) => readFileSync(path, 'utf8').trim().split('\n');

function samples(context) {
  const folder = sharedPath(context, 'data/dbc');
  return readdirSync(folder)
    .filter((file) => file.endsWith('.dbc'))
    .map((file) => join(folder, file.slice(0, -'.dbc'.length)))
    .map((stem) => ({
      dbc: `${stem}.dbc`,
      log: `${stem}.log`,
      expected: linesOf(`${stem}.expected.jsonl`).map((line) => JSON.parse(line)),
    }));
}

function expectSame(signals, expected, place) {
  expect(signals, place).to.have.all.keys(Object.keys(expected));
  for (const [name, value] of Object.entries(expected))
    expect(signals[name], `${place} ${name}`).to.be.closeTo(value, Math.abs(value) * 1e-9);
}

describe('DBC files from opendbc and cantools', () => {
  it('can decode gives the values that cantools and canmatrix agree on, for all 778 frames', async function () {
    let compared = 0;
    for (const { dbc, log, expected } of samples(this)) {
      const { code, stderr, json } = await cabbench(['can', 'decode', log, '--dbc', dbc, '--json']);
      expect({ code, stderr }).to.deep.equal({ code: 0, stderr: '' });
      const decoded = json();
      expect(decoded.map(({ message }) => message)).to.deep.equal(expected.map(({ message }) => message));
      decoded.forEach(({ signals }, index) =>
        expectSame(signals, expected[index].signals, `${log}:${index + 1}`),
      );
      compared += decoded.length;
    }
    expect(compared).to.equal(778);
  });

  it('encodes those values into frames that hold the same values', function () {
    for (const { dbc, log, expected } of samples(this)) {
      const { byKey } = readDbc(dbc);
      linesOf(log).forEach((line, index) => {
        const message = byKey.get(frameKey(parseCandumpLine(line).frame));
        const { signals } = expected[index];
        const given = message.signals.filter(({ name }) => name in signals);
        const { data } = encode(
          message,
          new Map(given.map((each) => [each, rawOf(each, signals[each.name])])),
        );
        expectSame(decode(message, data), signals, `${log}:${index + 1}`);
      });
    }
  });
});
