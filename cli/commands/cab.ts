import type { Command } from 'commander';
import { DEFAULT_SPEC, loadSpec } from '../../testplans/load-spec.ts';
import { numberBetween, seedOption } from '../arguments.ts';
import { decodeWav, segmentRecord, segmentRows } from '../cab/decode.ts';
import { parseGap, type WaveOptions, writeWave } from '../cab/wave.ts';
import { jsonOption, print, printError, printJson, printTable } from '../output.ts';
import { channelOption } from '../wav/wav-file.ts';

interface Common {
  readonly spec: string;
  readonly json?: boolean;
}

const SPEC_HELP = 'a shipped name or a file, for its code table';
const SURELY_LONG_ENOUGH_SECONDS = 3;
const amperes = numberBetween(0, 1000);

function wave(aspect: string, options: WaveOptions & Common): void {
  const { out, seconds, sampleRate } = options;
  const { channels, fullScaleA } = writeWave(loadSpec(options.spec).codes, aspect, options);
  if (options.json) printJson({ file: out, aspect, seconds, sampleRateHz: sampleRate, fullScaleA, channels });
  else print(`${out}: ${seconds} s of ${aspect}. Full scale is ${fullScaleA} A peak.`);
}

function decode(path: string, { spec, json, channel }: Common & { channel?: number }): void {
  const segments = decodeWav(path, loadSpec(spec).codes.aspects, channel);
  if (segments.every(({ to, carriers }) => to < SURELY_LONG_ENOUGH_SECONDS && carriers.length === 0))
    printError(`${path}: the recording may be too short to show a code, which takes three pulses`);
  if (json) segments.map(segmentRecord).forEach(printJson);
  else printTable(segmentRows(segments));
}

export function register(program: Command): void {
  const cab = program.command('cab').description('make and measure cab signal track code');
  cab
    .command('wave')
    .description("write an aspect's rail current as a WAV file")
    .argument('<aspect>', 'a name in the code table, such as approach')
    .requiredOption('--seconds <n>', 'its length', numberBetween(0.01, 86_400))
    .requiredOption('--out <file>', 'the WAV file to write')
    .option('--rate <ppm>', "pulses a minute in place of the table's; 0 is steady", numberBetween(0, 6000))
    .option('--duty <percent>', "in place of the table's", numberBetween(0, 100))
    .option('--current <amperes>', "RMS of each carrier, in place of the table's", amperes)
    .option('--gap <start:length>', 'leave the code out, in seconds; may be repeated', parseGap)
    .option('--harmonics <hz>', 'add this traction frequency and its harmonics', numberBetween(10, 300))
    .option('--beat <ppm>', 'add two steady tones that beat at this rate', numberBetween(1, 1500))
    .option('--tone-current <amperes>', 'RMS of each harmonic and beating tone', amperes, 0.5)
    .option('--noise <amperes>', 'add white noise of this RMS in each 1000 Hz', amperes, 0)
    .addOption(seedOption('for the noise'))
    .option('--sample-rate <hz>', 'samples a second', numberBetween(500, 384_000, { whole: true }), 8000)
    .option(
      '--full-scale <amperes>',
      'the peak current at full scale (default: 10, or the next multiple that does not clip)',
      numberBetween(0.001, 100_000),
    )
    .option('--spec <spec>', SPEC_HELP, DEFAULT_SPEC)
    .addOption(jsonOption())
    .action(wave);
  cab
    .command('decode')
    .description('list the aspects in a recording, with the carriers, rates and duty measured')
    .argument('<file>', 'a WAV recording of rail current, at any level')
    .addOption(channelOption())
    .option('--spec <spec>', SPEC_HELP, DEFAULT_SPEC)
    .addOption(jsonOption())
    .action(decode);
}
