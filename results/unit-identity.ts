import type { UnitIdentity } from '../harness/bench/rig.ts';

export function describeUnit({ make, model, serial, firmware }: UnitIdentity): string {
  const name = [make, model].filter(Boolean).join(' ') || 'an unnamed unit';
  return [name, serial && `serial ${serial}`, firmware && `firmware ${firmware}`].filter(Boolean).join(', ');
}

interface Holder {
  readonly unit: UnitIdentity;
  readonly emulated: boolean;
  readonly defect?: string;
}

/** The unit that all these benches held, if it is surely the same one. Only a serial number can show that. */
export function soleUnit(benches: readonly Holder[]): UnitIdentity | undefined {
  const [first, ...others] = benches;
  const same = (other: Holder): boolean =>
    Boolean(other.unit.serial) &&
    other.emulated === first?.emulated &&
    other.defect === first.defect &&
    describeUnit(other.unit) === describeUnit(first.unit);
  return others.every(same) ? first?.unit : undefined;
}

export function describeUnits({
  unit,
  benches,
}: {
  unit?: UnitIdentity;
  benches: readonly Holder[];
}): string {
  if (unit) return describeUnit(unit);
  const names = new Set(benches.map((bench) => describeUnit(bench.unit)));
  return benches.length === 0
    ? 'no unit'
    : `the units of ${benches.length} benches: ${[...names].join('; ')}`;
}
