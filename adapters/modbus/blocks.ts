import { type Field, holdsBits, sizeOf, type Table } from './fields.ts';

/** Addresses that one request covers. */
export interface Block {
  readonly station: number;
  readonly table: Table;
  readonly start: number;
  count: number;
  readonly fields: Field[];
}

/** The most that one request may carry, from the Modbus application protocol. */
const MOST_READ = { bits: 2000, registers: 125 };
const MOST_WRITTEN = { bits: 1968, registers: 123 };

function merge(fields: readonly Field[], most: typeof MOST_READ, gap: number): Block[] {
  const blocks: Block[] = [];
  const sorted = fields.toSorted(
    (a, b) => a.station - b.station || a.table.localeCompare(b.table) || a.address - b.address,
  );
  for (const field of sorted) {
    const { station, table, address } = field;
    const end = address + sizeOf(field);
    const last = blocks.at(-1);
    const joins =
      last?.station === station &&
      last.table === table &&
      address <= last.start + last.count + gap &&
      end - last.start <= (holdsBits(table) ? most.bits : most.registers);
    if (joins) {
      last.count = Math.max(last.count, end - last.start);
      last.fields.push(field);
    } else blocks.push({ station, table, start: address, count: sizeOf(field), fields: [field] });
  }
  return blocks;
}

/** The fewest reads that cover `fields`, each crossing at most `gap` unnamed addresses in a row. */
export function readBlocks(fields: readonly Field[], gap: number): Block[] {
  return merge(fields, MOST_READ, gap);
}

/** Adjacent fields share a request. Requests keep the order in which their first fields were given. */
export function writeBlocks(fields: readonly Field[]): Block[] {
  const rank = (block: Block): number => fields.findIndex((field) => block.fields.includes(field));
  return merge(fields, MOST_WRITTEN, 0).sort((a, b) => rank(a) - rank(b));
}

export function nameOf({ station, table, start, count }: Block): string {
  return `station ${station} ${table} ${start}${count > 1 ? `-${start + count - 1}` : ''}`;
}
