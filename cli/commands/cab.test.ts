import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { InputError } from '../../harness/input/input-error.ts';
import { loadSpec } from '../../testplans/load-spec.ts';
import { decodeWav, segmentRows } from '../cab/decode.ts';
import { parseGap, writeWave } from '../cab/wave.ts';
import { cabbench, scratchFolder } from '../fixtures/cabbench.ts';

const { WaveFile } = createRequire(import.meta.url)('wavefile');
const { codes } = loadSpec();

function wave(aspect, change = {}) {
  const out = join(scratchFolder(), 'a.wav');
  writeWave(codes, aspect, {
    out,
    seconds: 5,
    toneCurrent: 0.5,
    noise: 0,
    seed: 1,
    sampleRate: 2000,
    ...change,
  });
  return out;
}

const samplesOf = (path) => new WaveFile(readFileSync(path)).getSamples();
const decode = (path, channel?) => decodeWav(path, codes.aspects, channel);

function stereo(left, right) {
  const file = new WaveFile();
  file.fromScratch(2, 2000, '16', [left, right]);
  const path = join(scratchFolder(), 'stereo.wav');
  writeFileSync(path, file.toBuffer());
  return path;
}

describe('cab wave and cab decode', () => {
  it("follow a railroad's own table, and print JSON Lines", async () => {
    const cwd = scratchFolder();
    const aspects = '[{name: go, code: {60 Hz: 180 ppm}, speed: 79 mph}, {name: halt, speed: 20 mph}]';
    writeFileSync(join(cwd, 'ours.yaml'), `codes: {current: 2 A, duty: 50 %, aspects: ${aspects}}\n`);
    const cab = (words) => cabbench(['cab', ...words.split(' '), '--spec', 'ours.yaml', '--json'], { cwd });

    const written = await cab('wave go --seconds 9 --out go.wav --gap 3:2 --duty 40 --rate 184');
    expect(written.json()[0]).to.include({ file: 'go.wav', fullScaleA: 10 });
    const [first, gap, last] = (await cab('decode go.wav')).json();
    expect([first.aspect, gap.aspect, last.aspect]).to.eql(['go', 'halt', 'go']);
    expect([first.from, last.to]).to.eql([0, 9]);
    expect(gap.from).to.be.closeTo(3, 0.02);
    expect(gap.to).to.be.closeTo(5, 0.02);
    expect(last.carriers[0].ratePpm).to.be.closeTo(184, 0.3);
    expect(last.carriers[0].dutyPercent).to.be.closeTo(40, 0.5);
    expect(last.carriers[0].level).to.be.closeTo(0.2, 0.004);
  });

  it('agree on every aspect', () => {
    for (const { name } of codes.aspects)
      expect(decode(wave(name, { seconds: 3 })).map(({ aspect }) => aspect)).to.eql([name]);
  });

  it('add interference, which a gap leaves in', () => {
    const beating = decode(wave('approach', { beat: 180, gap: parseGap('0:5') }));
    expect(segmentRows(beating)[1].join(' ')).to.match(/restricting .* 180.0 ppm .* beating tones/);
    expect(decode(wave('restricting', { harmonics: 25 }))[0].carriers.map((c) => c.rejected)).to.eql([
      'steady',
      'steady',
    ]);
    const noisy = (seed) => samplesOf(wave('approach', { noise: 1, seed }));
    expect(noisy(5)).to.eql(noisy(5)).and.not.eql(noisy(6));
  });

  it('raise full scale to fit, and never clip', () => {
    expect(Math.max(...samplesOf(wave('approach', { current: 10 }))) / 32768).to.be.closeTo(
      14.14 / 20,
      0.001,
    );
    expect(() => wave('approach', { current: 10, fullScale: 10 })).to.throw(InputError, '--full-scale 15');
  });

  it('refuse what cannot be made, and write nothing', () => {
    const out = join(scratchFolder(), 'a.wav');
    expect(() => wave('aproach', { out })).to.throw(InputError, 'Did you mean "approach"');
    expect(() => wave('restricting', { out, rate: 75 })).to.throw(InputError, 'has no code');
    expect(() => wave('clear-150', { out, sampleRate: 500 })).to.throw(InputError, '--sample-rate');
    expect(() => wave('approach', { out, gap: parseGap('5:1') })).to.throw(InputError, 'after the file');
    expect(existsSync(out)).to.equal(false);
    for (const text of ['4', '4:0', '1.2.3:1', '-1:2']) expect(() => parseGap(text)).to.throw('4:1');
    expect(() => decode(wave('approach', { sampleRate: 500 }))).to.throw(InputError, 'too few');
  });

  it('find a code on either channel or in antiphase, and keep two codes apart', () => {
    const [approach, clear, silence] = ['approach', 'clear-125', 'restricting'].map((a) =>
      samplesOf(wave(a)),
    );
    const seen = (...given) => decode(...given).map(({ aspect, channel }) => [aspect, channel]);
    for (const pair of [
      [approach, silence],
      [silence, approach],
      [approach, approach.map((value) => -value)],
    ])
      expect(seen(stereo(...pair))).to.eql([['approach', undefined]]);
    expect(seen(stereo(approach, clear))).to.eql([
      ['approach', 1],
      ['clear-125', 2],
    ]);
    expect(seen(stereo(approach, clear), 2)).to.eql([['clear-125', undefined]]);
  });
});
