import { Option } from 'commander';

export const EXIT = { pass: 0, fail: 1, usage: 2, inconclusive: 3, error: 4 } as const;

// A reader that went away (`| head`, a closed terminal) must not stop a run before the bench is safe.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

export function jsonOption(): Option {
  return new Option('--json', 'print JSON Lines, and nothing else on standard output');
}

/** Keeps control characters in users' text from acting on the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function print(text = ''): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(record: object): void {
  process.stdout.write(`${JSON.stringify(record)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`cabbench: ${printable(text)}\n`);
}

/** Node holds on to every write until the event loop turns, so a long loop that prints must wait here now and then. */
export function flushed(stream: NodeJS.WriteStream = process.stdout): Promise<void> {
  return new Promise((resolve) => stream.write('', () => resolve()));
}

/** Rows as columns that line up. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  for (const row of rows)
    print(
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    );
}
