import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { decodeWav } from '../cli/cab/decode.ts';
import { cabbench, scratchFolder } from '../cli/fixtures/cabbench.ts';
import { loadSpec } from '../testplans/load-spec.ts';
import { needPrograms } from './outside.ts';

describe('track code against sox', () => {
  const cwd = scratchFolder();
  const sox = (words) => execFileSync('sox', ['-R', '-V1', ...words.split(' ')], { cwd, maxBuffer: 2 ** 26 });
  const decode = (file) => decodeWav(join(cwd, file), loadSpec().codes.aspects);
  const aspects = (file) => decode(file).map(({ aspect }) => aspect);

  /** sox's square wave keys each carrier. */
  function keyed(file, carriers, ratePpm, { duty = 50, seconds = 6, phase = 0 } = {}) {
    const sines = carriers
      .map((hz, index) => `synth ${seconds} sine ${index > 0 ? 'mix ' : ''}${hz}`)
      .join(' ');
    const keying = `synth ${seconds} square amod ${ratePpm / 60} 0 ${phase} ${duty}`;
    sox(`-n -r 8000 -b 16 ${file} ${sines} ${keying} vol 0.5`);
    return file;
  }

  function statistic(effects, name) {
    const { stderr } = spawnSync('sox', effects.split(' '), { cwd, encoding: 'utf8' });
    return Number(new RegExp(`${name}:\\s+(\\S+)`).exec(stderr)[1]);
  }

  before(function () {
    needPrograms(this, 'sox');
  });

  it('decodes a run through every aspect that sox made, at its own keying phases', () => {
    const sent = [
      ['clear-150', [100, 250], 180],
      ['approach', [100], 75],
      ['clear-100', [100, 250], 270],
      ['approach-limited', [100], 120],
      ['restricting', [250], 180],
      ['cab-speed-60', [100], 270],
      ['approach-medium', [100, 250], 75],
      ['clear-125', [100], 180],
      ['cab-speed-80', [100, 250], 120],
    ];
    for (const shift of [0, 13, 41, 77]) {
      const parts = sent.map(([, carriers, rate], index) =>
        keyed(`${index}.wav`, carriers, rate, { phase: (shift * (index + 1)) % 100 }),
      );
      sox(`${parts.join(' ')} run.wav`);
      expect(aspects('run.wav'), `shift ${shift}`).to.eql(sent.map(([name]) => name));
      decode('run.wav').forEach(({ from }, index) => expect(from).to.be.closeTo(6 * index, 0.8));
    }
  });

  it('measures the carrier, rate and duty that sox was given', () => {
    const [{ aspect, carriers }] = decode(keyed('off.wav', [101.5], 125, { duty: 38 }));
    expect(aspect).to.equal('approach-limited');
    expect(carriers[0].measuredHz).to.be.closeTo(101.5, 0.1);
    expect(carriers[0].ratePpm).to.be.closeTo(125, 0.1);
    expect(carriers[0].dutyPercent).to.be.closeTo(38, 0.5);
    expect(carriers[0].level).to.be.closeTo(0.5 / Math.SQRT2, 0.005);
  });

  it('gives one answer in every form that sox can save or spoil it', () => {
    keyed('a.wav', [100, 250], 270);
    for (const form of [
      ...['-b 8', '-b 24', '-b 32', '-e float -b 32', '-e float -b 64', '-B'].map((how) => `${how} b.wav`),
      ...[1000, 11025, 44100, 192000].map((rate) => `-r ${rate} b.wav`),
      ...[
        'remix 0 1',
        'remix 1 1i',
        'remix 0 0 0 1',
        'vol 0.002',
        'dcshift 0.4',
        'gain 12',
        'sinc -t 20 80-300',
      ].map((effect) => `b.wav ${effect}`),
    ]) {
      sox(`a.wav ${form}`);
      expect(aspects('b.wav'), form).to.eql(['clear-100']);
    }
    writeFileSync(join(cwd, 'piped.wav'), sox('--ignore-length a.wav -t wav -'));
    expect(decode('piped.wav')).to.eql(decode('a.wav'));
  });

  it("reads a code under sox's noise and hum, and finds none in its beats", () => {
    keyed('a.wav', [100, 250], 120);
    sox('-n -r 8000 dirt.wav synth 6 pinknoise synth 6 sine mix 60 vol 0.9');
    sox('-m a.wav dirt.wav b.wav');
    expect(aspects('b.wav')).to.eql(['cab-speed-80']);
    for (const hz of [101.25, 102, 103, 104.5]) {
      sox(`-n -r 8000 beat.wav synth 6 sine 100 synth 6 sine mix ${hz} vol 0.5`);
      sox('-m beat.wav -v 0.1 dirt.wav b.wav');
      expect([...new Set(aspects('b.wav'))], `${hz} Hz`).to.eql(['restricting']);
    }
  });

  it("writes what sox measures as the right current, and what matches sox's own waveform", async () => {
    const words = 'cab wave clear-150 --seconds 4 --duty 40 --current 3 --out ours.wav';
    expect((await cabbench(words.split(' '), { cwd })).code).to.equal(0);
    expect(statistic('ours.wav -n stat', 'Length \\(seconds\\)')).to.equal(4);
    for (const band of ['50-150', '200-300'])
      expect(statistic(`ours.wav -n sinc -t 20 ${band} stat`, 'RMS +amplitude')).to.be.closeTo(
        0.3 * Math.sqrt(0.4),
        0.003,
      );
    sox(`-r 8000 -n theirs.wav synth 4 sine 100 synth 4 sine mix 250 synth 4 square amod 3 0 0 40`);
    const difference = `-m -v 1 ours.wav -v ${-0.6 * Math.SQRT2} theirs.wav -n stat`;
    expect(statistic(difference, 'RMS +amplitude')).to.be.below(0.005);
  });
});
