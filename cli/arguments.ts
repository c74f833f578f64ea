import { InvalidArgumentError, Option } from 'commander';

/** A parser for an option that takes a number in a range. */
export function numberBetween(min: number, max: number, { whole = false } = {}): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${min} to ${max}.`);
  };
}

/** A parser for an option that may be repeated, or given a list with commas. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}

export function seedOption(description = 'for everything random'): Option {
  return new Option('--seed <n>', description)
    .argParser(numberBetween(0, 2 ** 32 - 1, { whole: true }))
    .default(1);
}
