import { type Command, Option } from 'commander';
import { InputError } from '../../harness/input/input-error.ts';
import { type Capture, readCsvCapture, CaptureBuilder } from '../../harness/wayside/oscillation/capture.ts';
import {
  ACTION_LEVEL_V,
  classifyOscillation,
  type Oscillation,
} from '../../harness/wayside/oscillation/classify.ts';
import { numberBetween } from '../arguments.ts';
import { withChunks } from '../files/chunks.ts';
import { EXIT, jsonOption, print, printError, printJson } from '../output.ts';
import { openWav } from '../wav/wav-file.ts';

interface Options {
  readonly channel?: number;
  readonly fullScale?: number;
  readonly json?: boolean;
}

/** The frequency of the example in NTSB RAR-10/02, figure 10. */
const REPORTED_OSCILLATION_HZ = 25e6;
const MEANING = {
  1: 'a clean audio waveform',
  2: 'a continuous oscillation, which is harmless',
  3: 'bursts at a fixed angle, from the shared transmitter itself. Test the shared track circuit next',
  4: 'bursts at irregular angles, from another transmitter',
};

function readWavCapture(path: string, { channel, fullScale = 1 }: Options): Capture {
  const { sampleRateHz, channels, blocks } = openWav(path, channel);
  const trace = new CaptureBuilder(path);
  for (const [block = []] of blocks) {
    if (channels.length > 1)
      throw new InputError(`${path}: say which trace to read, with --channel: ${channels.join(', ')}`);
    for (const sample of block) trace.add(sample * fullScale);
  }
  return trace.finish(sampleRateHz);
}

function classify(path: string, { volts, sampleRateHz }: Capture): Oscillation {
  try {
    return classifyOscillation(volts, sampleRateHz);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

async function sortCapture(path: string, options: Options): Promise<void> {
  const isWav = /\.wave?$/i.test(path);
  if (!isWav && options.fullScale !== undefined)
    throw new InputError('--full-scale is only for a file named .wav');
  const capture = isWav
    ? readWavCapture(path, options)
    : await withChunks(path, (chunks) => readCsvCapture(path, chunks, options.channel));
  const found = classify(path, capture);
  const unscaled = isWav && options.fullScale === undefined;
  const { type, frequencyHz } = found;
  const action = unscaled && type === 4 && !found.action ? null : found.action;
  const amplitudeMv = Math.round(found.amplitudeV * 1000);
  const [audioHz, bandwidthHz] = [Math.round(found.audioHz), Math.round(capture.sampleRateHz / 2)];

  if (options.json) {
    printJson({
      type,
      amplitudeMv,
      action,
      audioHz,
      frequencyHz: frequencyHz && Math.round(frequencyHz),
      bandwidthHz,
    });
  } else {
    const level = `type 4 above ${ACTION_LEVEL_V * 1000} mV`;
    const frequency = frequencyHz === undefined ? '' : ` at ${Math.round(frequencyHz / 1000)} kHz`;
    print(`Type ${type}: ${MEANING[type]}.`);
    print(
      `Audio at ${audioHz} Hz${type === 1 ? '' : `; oscillation of ${amplitudeMv} mV peak to peak${frequency}`}.`,
    );
    if (action === null) print(`This capture cannot rule out ${level}.`);
    else
      print(action ? `Corrective action is required: this is ${level}.` : `No action: there is no ${level}.`);
  }
  if (unscaled) printError('A WAV file holds no volts, so full scale was taken as 1 V. Give --full-scale.');
  if (bandwidthHz < REPORTED_OSCILLATION_HZ && !action)
    printError(
      `An oscillation above ${bandwidthHz / 1000} kHz may not show in this capture. One of 25 MHz has been reported.`,
    );
  process.exitCode = action === null ? EXIT.inconclusive : action ? EXIT.fail : EXIT.pass;
}

export function register(program: Command): void {
  program
    .command('oscillation')
    .description('sort a scope capture of a track circuit module into T163 types 1 to 4')
    .argument('<capture>', 'a CSV file of time and volts, or a WAV file')
    .addOption(
      new Option('--channel <number>', 'the trace to read, if there are several').argParser(
        numberBetween(1, 64, { whole: true }),
      ),
    )
    .option(
      '--full-scale <volts>',
      'the voltage of the largest sample that a WAV file can hold',
      numberBetween(0.001, 1000),
    )
    .addOption(jsonOption())
    .addHelpText(
      'after',
      '\nExits 1 if action is required, and 3 if the capture cannot tell. Tested on synthetic captures only.',
    )
    .action(sortCapture);
}
