import type { Command } from 'commander';
import { InputError } from '../../harness/input/input-error.ts';
import { candumpLines } from '../../results/export/candump.ts';
import { oneBench } from '../../results/export/one-bench.ts';
import { vcdLines } from '../../results/export/vcd.ts';
import { counted } from '../../results/wording.ts';
import { writeNew } from '../files/write-new.ts';
import { jsonOption, print, printJson } from '../output.ts';

interface Options {
  readonly vcd?: string;
  readonly candump?: string;
  readonly bench?: string;
  readonly json?: boolean;
}

function exportRun(folder: string, { vcd, candump, bench, json }: Options): void {
  if (vcd === undefined && candump === undefined)
    throw new InputError('give --vcd FILE, --candump FILE or both');
  if (vcd !== undefined) {
    writeNew(vcd, vcdLines(oneBench(folder, bench)));
    if (json) printJson({ format: 'vcd', path: vcd });
    else print(`${vcd}: the signals, for GTKWave`);
  }
  if (candump !== undefined) {
    const frames = writeNew(candump, candumpLines(oneBench(folder, bench)));
    if (json) printJson({ format: 'candump', path: candump, frames });
    else
      print(
        `${candump}: ${frames > 0 ? counted(frames, 'CAN frame') : 'empty, because the run had no CAN traffic'}`,
      );
  }
}

export function register(program: Command): void {
  program
    .command('export')
    .description("write a run's signals as VCD, or its CAN traffic as a candump log")
    .argument('<dir>', "the run's folder")
    .option('--vcd <file>', 'a new file for the signals')
    .option('--candump <file>', 'a new file for the CAN frames')
    .option('--bench <id>', 'which bench, if the run had several')
    .addOption(jsonOption())
    .action(exportRun);
}
