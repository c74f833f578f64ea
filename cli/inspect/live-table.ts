import { printable } from '../output.ts';

/** A row for each signal, drawn again in place on a terminal. */
export class LiveTable {
  private readonly rows = new Map<string, { words: string; changedSeconds: number }>();
  private drawn = false;

  constructor(private readonly signals: readonly string[]) {}

  /** Rows that have scrolled off the screen cannot be drawn again. */
  static fits(signals: readonly string[]): boolean {
    return process.stdout.isTTY && signals.length + 1 < process.stdout.rows;
  }

  set(signal: string, words: string, changedSeconds: number): void {
    this.rows.set(signal, { words, changedSeconds });
  }

  draw(nowSeconds: number): void {
    const nameWidth = Math.max('INPUT'.length, ...this.signals.map((signal) => signal.length));
    const line = (name: string, age: string, words: string): string => {
      const text = printable(`${name.padEnd(nameWidth)}  ${age.padStart(9)}  ${words}`).replace(/\s/g, ' ');
      return `\r${text.slice(0, process.stdout.columns - 1)}\x1b[K\n`;
    };
    const lines = this.signals.map((signal) => {
      const row = this.rows.get(signal);
      return line(signal, row ? `${(nowSeconds - row.changedSeconds).toFixed(1)} s` : '', row?.words ?? '');
    });
    const backToTop = this.drawn ? `\x1b[${lines.length + 1}A` : '';
    process.stdout.write(backToTop + line('INPUT', 'UNCHANGED', 'VALUE') + lines.join(''));
    this.drawn = true;
  }
}
