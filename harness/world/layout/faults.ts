import { InputError } from '../../input/input-error.ts';
import { bitsToHex, flipBit, hexToBits } from '../../wire/bits.ts';
import type { Pass } from './passes.ts';

/** Something wrong on the ground. It changes what the antenna reads, and not what other telegrams promise. */
export type TrackFault = (passes: readonly Pass[]) => Pass[];

function changing(id: number, change: (set: readonly Pass[]) => Pass[]): TrackFault {
  return (passes) => {
    const set = passes.filter((pass) => pass.set === id);
    if (set.length === 0) throw new InputError(`there is no set ${id} on this layout to put a fault in`);
    return [...passes.filter((pass) => pass.set !== id), ...change(set)].sort((a, b) => a.atFt - b.atFt);
  };
}

export function missingSet(id: number): TrackFault {
  return changing(id, () => []);
}

export function halfSet(id: number, lost: Pass['transponder']): TrackFault {
  return changing(id, (set) => set.filter(({ transponder }) => transponder !== lost));
}

/** Bits count from 0, the first sent, or from -1, the last. */
export function bitErrors(
  id: number,
  transponder: Pass['transponder'],
  flipped: readonly number[],
): TrackFault {
  const damaged = (telegram: string): string => {
    let bits = hexToBits(telegram);
    for (const index of new Set(flipped.map((bit) => (bit < 0 ? bit + bits.length : bit)))) {
      if (bits[index] === undefined)
        throw new InputError(`set ${id} has no bit ${index}: its telegram has ${bits.length}`);
      bits = flipBit(bits, index);
    }
    return bitsToHex(bits);
  };
  return changing(id, (set) =>
    set.map((pass) =>
      pass.transponder === transponder ? { ...pass, telegram: damaged(pass.telegram) } : pass,
    ),
  );
}

/** A and B have changed places. */
export function reversedSet(id: number): TrackFault {
  return changing(id, (set) =>
    set.map((pass, index) => ({ ...pass, atFt: set.at(-1 - index)?.atFt ?? pass.atFt })),
  );
}

/** A positive distance makes the train meet it later. */
export function misplacedSet(id: number, byFt: number): TrackFault {
  return changing(id, (set) => set.map((pass) => ({ ...pass, atFt: pass.atFt + byFt })));
}
