import type { TrackCode } from '../../harness/index.ts';
import type { CodeTable } from '../../harness/spec/code-table.ts';
import type { Channel } from '../../harness/wire/track-code.ts';

export function carriers({ aspects }: CodeTable): number[] {
  return [...new Set(aspects.flatMap(({ pulses }) => pulses.map(({ carrierHz }) => carrierHz)))];
}

/** Carriers that mean nothing alone, such as 250 Hz. */
export function secondCarriers(table: CodeTable): number[] {
  const alone = table.aspects.filter(({ pulses }) => pulses.length === 1);
  return carriers(table).filter((carrier) => !carriers({ ...table, aspects: alone }).includes(carrier));
}

export function ratesOn({ aspects }: CodeTable, carrier: number): number[] {
  const pulses = aspects.flatMap((aspect) => aspect.pulses).filter(({ carrierHz }) => carrierHz === carrier);
  return [...new Set(pulses.map(({ ratePpm }) => ratePpm))].sort((a, b) => a - b);
}

/** The aspect that is left when one carrier of a code is lost. */
export function aspectWithout(table: CodeTable, name: string, carrier: number): string {
  const left = table.aspects
    .find((aspect) => aspect.name === name)
    ?.pulses.filter(({ carrierHz }) => carrierHz !== carrier);
  const found = table.aspects.find(({ pulses }) => JSON.stringify(pulses) === JSON.stringify(left));
  return (found ?? table.aspects.at(-1))?.name ?? name;
}

export type Distortion = (channel: Channel) => Partial<Channel>;

export const rateOff =
  (percent: number): Distortion =>
  ({ ratePpm }) => ({ ratePpm: Math.round(ratePpm * (100 + percent)) / 100 });
export const dutyOf =
  (dutyPercent: number): Distortion =>
  () => ({ dutyPercent });
export const currentOf =
  (currentA: number): Distortion =>
  () => ({ currentA });

/** The code with one carrier distorted, or all of them. */
export function distorted({ channels }: TrackCode, distort: Distortion, carrier?: number): TrackCode {
  return {
    channels: channels.map((one) =>
      (carrier ?? one.carrierHz) === one.carrierHz ? { ...one, ...distort(one) } : one,
    ),
  };
}
