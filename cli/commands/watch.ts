import type { Command } from 'commander';
import { firstValueFrom, fromEvent, interval, merge, NEVER, timer } from 'rxjs';
import { Bench } from '../../harness/bench/bench.ts';
import type { Rig } from '../../harness/bench/rig.ts';
import { describeValue } from '../../harness/checks/wording.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { suggest } from '../../harness/input/suggest.ts';
import type { Sample } from '../../harness/signals/records.ts';
import { tidy } from '../../harness/signals/window.ts';
import { VirtualClock } from '../../harness/time/virtual-clock.ts';
import { numberBetween } from '../arguments.ts';
import { LiveTable } from '../inspect/live-table.ts';
import { EXIT, jsonOption, print, printError, printJson } from '../output.ts';
import { guardBench } from '../run/guard-bench.ts';
import { waitOption } from '../run/locks.ts';
import { DEFAULT_RIG, withRig } from '../run/obtain-rig.ts';

interface Options {
  readonly rig: string;
  readonly seconds?: number;
  readonly wait?: boolean;
  readonly json?: boolean;
}

const FRAME_MS = 100;

function inputsOf({ ports, links }: Rig, named: readonly string[]): string[] {
  const heartbeats = links.flatMap((link) => link.heartbeats.map(({ signal }) => signal));
  const inputs = [...ports.keys()].filter(
    (name) => ports.get(name)?.direction === 'input' && !heartbeats.includes(name),
  );
  const stray = named.find((name) => !inputs.includes(name));
  if (stray !== undefined)
    throw new InputError(`the rig has no input "${stray}" to watch. ${suggest(stray, inputs)}`);
  return named.length > 0 ? [...new Set(named)] : inputs;
}

async function watchRig(rig: Rig, named: readonly string[], { seconds, json }: Options): Promise<number> {
  const signals = inputsOf(rig, named);
  const bench = new Bench(rig);
  const table = !json && LiveTable.fits(signals) ? new LiveTable(signals) : undefined;
  const show = ({ signal, value, earliest, latest }: Sample): void => {
    const port = rig.ports.get(signal);
    const [time, words] = [tidy(latest / 1000), describeValue(value, port)];
    if (json) printJson({ time, earliest: tidy(earliest / 1000), signal, value, unit: port?.unit });
    else if (table) table.set(signal, words, time);
    else print(`${time.toFixed(3).padStart(9)} s  ${signal}  ${words}`);
  };
  const shown = bench.live$.subscribe((record) => {
    if (record.type === 'sample' && signals.includes(record.signal)) show(record);
  });

  const signalCode = await guardBench(bench, async () => {
    await bench.open({ passive: true });
    const { clock } = rig;
    shown.add(
      interval(FRAME_MS).subscribe(() => {
        // Left to itself, virtual time would stand still.
        if (clock instanceof VirtualClock) clock.advance(FRAME_MS);
        table?.draw(clock.now() / 1000);
      }),
    );
    if (!bench.stopped) table?.draw(clock.now() / 1000);
    const readerLeft$ = fromEvent(process.stdout, 'error');
    await firstValueFrom(
      merge(bench.stop$, readerLeft$, seconds === undefined ? NEVER : timer(seconds * 1000)),
    );
  });
  shown.unsubscribe();
  if (bench.stopped?.verdict !== 'error') return signalCode ?? EXIT.pass;
  printError(bench.stopped.reason);
  return EXIT.error;
}

export function register(program: Command): void {
  program
    .command('watch')
    .description("show a rig's inputs as they change; drives nothing")
    .argument('[signal...]', 'only these inputs')
    .option('--rig <rig>', 'a shipped name or a file', DEFAULT_RIG)
    .option('--seconds <n>', 'stop after this long (default: at Ctrl-C)', numberBetween(0, 1_000_000))
    .addOption(waitOption())
    .addOption(jsonOption())
    .action(async (named: string[], options: Options) => {
      process.exitCode = await withRig(options.rig, { wait: options.wait }, (rig) =>
        watchRig(rig, named, options),
      );
    });
}
