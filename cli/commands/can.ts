import { createReadStream } from 'node:fs';
import type { Command } from 'commander';
import { readCandumpLog } from '../../adapters/can/candump-log.ts';
import { decode, physicalOf, readRaw, signalsIn } from '../../adapters/can/codec.ts';
import { readDbc } from '../../adapters/can/dbc/read.ts';
import { idText } from '../../adapters/can/frame.ts';
import { type KnownFrame, LogDecoder } from '../../adapters/can/log-decoder.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { suggest } from '../../harness/input/suggest.ts';
import { EXIT, jsonOption, printable, printError } from '../output.ts';

interface DecodeOptions {
  readonly dbc: string;
  readonly interface?: string;
  readonly json?: boolean;
}

function asJson({ time, interface: name, frame: { id, extended, data }, message }: KnownFrame): string {
  const signals = decode(message, data);
  return `${JSON.stringify({ time, id, message: message.name, signals, extended, interface: name })}\n`;
}

function asText({ time, interface: name, frame, message }: KnownFrame): string {
  const signals = signalsIn(message, frame.data).map((signal) => {
    const raw = readRaw(signal, frame.data);
    const meaning = signal.names.has(raw) ? `(${signal.names.get(raw)})` : signal.unit;
    return `${signal.name} = ${Number(physicalOf(signal, raw).toPrecision(15))} ${meaning}`.trimEnd();
  });
  const columns = [time?.toFixed(6), name, idText(frame), message.name, signals.join(', ')];
  return printable(`${columns.filter(Boolean).join('  ')}\n`);
}

/** Waits for a slow reader, so that output does not pile up in memory. False once the reader has gone. */
function printed(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

async function decodeLog(log: string, options: DecodeOptions): Promise<void> {
  const path = log === '-' ? 'standard input' : log;
  const decoder = new LogDecoder(readDbc(options.dbc), options.interface, (line, cause) =>
    printError(`${path}:${line}: ${cause}`),
  );
  for await (const entries of readCandumpLog(path, log === '-' ? process.stdin : createReadStream(log))) {
    const frames = entries.flatMap((entry) => decoder.take(entry) ?? []);
    if (!(await printed(frames.map(options.json ? asJson : asText).join('')))) return;
  }

  const interfaces = [...decoder.interfaces];
  if (interfaces.length === 0)
    throw new InputError(`${path}: there is no frame here. Record a log with "candump -L can0"`);
  if (options.interface === undefined) {
    if (interfaces.length > 1)
      printError(`${path}: one DBC was used for ${interfaces.join(', ')}. Choose a bus with --interface`);
  } else if (!interfaces.includes(options.interface)) {
    throw new InputError(
      `${path}: no frame is from "${options.interface}". ${suggest(options.interface, interfaces)}`,
    );
  }
  const summary = decoder.summary();
  if (summary) printError(`${path}: ${summary}`);
  if (decoder.leftOut.has('unreadable')) process.exitCode = EXIT.usage;
}

export function register(program: Command): void {
  program
    .command('can')
    .description('work with CAN logs')
    .command('decode')
    .description('print the physical values of the frames in a candump log')
    .argument('<log>', 'what candump printed or logged; - reads standard input')
    .requiredOption('--dbc <file>', 'the DBC file that describes the bus')
    .option('--interface <name>', 'only the frames of this interface, such as can0')
    .addOption(jsonOption())
    .action(decodeLog);
}
