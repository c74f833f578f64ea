import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { InputError } from '../../harness/input/input-error.ts';
import { readWavHeader } from '../../harness/wire/wav-header.ts';
import { readWavSamples } from '../../harness/wire/wav-samples.ts';
import { scratchFolder } from '../fixtures/cabbench.ts';
import { openWav, writeWav } from './wav-file.ts';

const { WaveFile } = createRequire(import.meta.url)('wavefile');

const RAMP = Array.from({ length: 9001 }, (_, index) => ((index % 255) - 127) / 128);
const NEGATED = RAMP.map((value) => 0 - value);

/** A file made by wavefile, from samples with full scale at ±1. */
function made(depth, channels = [RAMP], options = {}) {
  const scale = ['32f', '64'].includes(depth) ? 1 : 2 ** (Number(depth) - 1);
  const stored = channels.map((samples) => samples.map((value) => value * scale + (depth === '8' ? 128 : 0)));
  const file = new WaveFile();
  file.fromScratch(channels.length, 8000, depth, stored, options);
  return Buffer.from(file.toBuffer());
}

function chunk(id, body) {
  const size = Buffer.alloc(4);
  size.writeUInt32LE(body.length);
  return Buffer.concat([Buffer.from(id), size, body, Buffer.alloc(body.length % 2)]);
}

function patched(bytes, offset, value, size = 4) {
  const copy = Buffer.from(bytes);
  copy.writeUIntLE(value, offset, size);
  return copy;
}

const joined = (blocks) => blocks[0].map((_, channel) => blocks.flatMap((block) => [...block[channel]]));

function parse(bytes) {
  let at = 0;
  const read = (count) => bytes.subarray(at, (at += count));
  const warnings = [];
  const channels = joined([...readWavSamples(read, readWavHeader(read), (text) => warnings.push(text))]);
  return { channels, warnings };
}

function saved(bytes) {
  const path = join(scratchFolder(), 'a.wav');
  writeFileSync(path, bytes);
  return path;
}

describe('reading WAV', () => {
  const clean = { channels: [RAMP], warnings: [] };
  const mono = made('16');

  it('reads every depth, in both byte orders, plain and extensible', () => {
    for (const depth of ['8', '16', '24', '32', '32f', '64'])
      for (const container of ['RIFF', 'RIFX'])
        expect(parse(made(depth, [RAMP, NEGATED], { container })).channels, depth).to.eql([RAMP, NEGATED]);
    const plain = made('32f', [RAMP, NEGATED]);
    const extension = Buffer.from('16002000030000000300000000001000800000aa00389b71', 'hex');
    const format = chunk('fmt ', patched(Buffer.concat([plain.subarray(20, 36), extension]), 0, 0xfffe, 2));
    const extensible = Buffer.concat([plain.subarray(0, 12), format, plain.subarray(36)]);
    expect(parse(extensible).channels).to.eql([RAMP, NEGATED]);
  });

  it('steps over other chunks and tags, before and after the samples', () => {
    const list = chunk('LIST', Buffer.alloc(70_001, 65));
    for (const file of [mono, made('8')])
      for (const trailer of [list, Buffer.from('TAG'.padEnd(128))])
        expect(parse(Buffer.concat([file.subarray(0, 36), list, file.subarray(36), trailer]))).to.eql(clean);
  });

  it('takes the length of an RF64 file from its ds64 chunk', () => {
    const sizes = chunk('ds64', patched(Buffer.alloc(28), 8, RAMP.length * 2));
    const rest = patched(mono, 40, 0xffffffff).subarray(12);
    expect(parse(Buffer.concat([Buffer.from('RF64....WAVE'), sizes, rest, sizes]))).to.eql(clean);
  });

  it('reads a streamed file, whose length was never filled in', () => {
    for (const length of [0, 0x7ffff000, 0xffffffff]) expect(parse(patched(mono, 40, length))).to.eql(clean);
  });

  it('reads all that there is when the length is wrong, and says so', () => {
    for (const length of [8000, 8001, 80_000]) {
      const { channels, warnings } = parse(patched(mono, 40, length));
      expect(channels).to.eql([RAMP]);
      expect(warnings.join()).to.match(/header says .* s, but the file holds 1.125 s/);
    }
    expect(parse(mono.subarray(0, 44 + 201)).channels).to.eql([RAMP.slice(0, 100)]);
  });

  it('keeps channels apart, or gives the one asked for', () => {
    const path = saved(made('16', [RAMP, NEGATED]));
    expect(openWav(path)).to.deep.include({ sampleRateHz: 8000, channels: [1, 2] });
    expect(joined([...openWav(path, 2).blocks])).to.eql([NEGATED]);
    expect(() => openWav(path, 3)).to.throw(InputError, 'no channel 3');
  });

  it('names the file and the cause of each refusal', () => {
    for (const [bytes, cause] of [
      [Buffer.alloc(0), 'is empty'],
      [Buffer.from('time,volts\n0,1\n'), 'not a WAV'],
      [mono.subarray(0, 30), 'ends before'],
      [mono.subarray(0, 44), 'no samples'],
      [patched(mono, 20, 0x55, 2), 'compressed'],
      [patched(mono, 22, 0, 2), '0 channels'],
      [patched(mono, 24, 0), '0 samples a second'],
      [patched(mono, 34, 64, 2), '64-bit integer'],
      [patched(made('32f'), 44 + 4 * 8800, 0x7fc00000), 'at 1.100 s is not a finite'],
    ])
      expect(() => [...openWav(saved(bytes)).blocks]).to.throw(InputError, new RegExp(`a.wav: .*${cause}`));
    expect(() => openWav(scratchFolder())).to.throw(InputError, 'folder');
  });

  it('either reads or refuses a file with any damage to its header', () => {
    const damage = fc.array(fc.tuple(fc.nat(43), fc.nat(255)), { maxLength: 4 });
    fc.assert(
      fc.property(damage, (changes) => {
        try {
          parse(changes.reduce((bytes, [at, value]) => patched(bytes, at, value, 1), mono.subarray(0, 400)));
        } catch (error) {
          expect(error).to.be.instanceOf(InputError);
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('writing WAV', () => {
  it('writes what wavefile reads, clipping at full scale', () => {
    const path = join(scratchFolder(), 'a.wav');
    const wanted = Array.from({ length: 70_000 }, (_, index) => index - 35_000);
    writeWav(path, { sampleRateHz: 44100, sampleCount: wanted.length }, (block, first) =>
      block.set(wanted.slice(first, first + block.length).map((value) => value / 32768)),
    );
    const file = new WaveFile(readFileSync(path));
    expect(file.fmt).to.include({ sampleRate: 44100, numChannels: 1, bitsPerSample: 16, byteRate: 88200 });
    expect([...file.getSamples()]).to.eql(wanted.map((value) => Math.max(-32768, Math.min(32767, value))));
  });

  it('refuses more than the format holds, before it touches the file', () => {
    const path = join(scratchFolder(), 'a.wav');
    expect(() => writeWav(path, { sampleRateHz: 8000, sampleCount: 2 ** 31 }, () => {})).to.throw('4 GB');
    expect(existsSync(path)).to.equal(false);
  });
});
