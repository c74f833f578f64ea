import fs from 'node:fs';
import { InputError } from '../../../harness/input/input-error.ts';
import { readText } from '../../../harness/input/text.ts';
import { EXTENDED_FLAG, frameKey, MAX_EXTENDED_ID, MAX_STANDARD_ID } from '../frame.ts';
import { Attributes } from './attributes.ts';
import type { Database, DbcMessage, DbcSignal } from './database.ts';
import { fieldsOf, isUsed, type Keyword, valueTable } from './grammar.ts';
import { bitRuns, layoutTrouble } from './layout.ts';
import { type Statement, StatementReader, unquote } from './statements.ts';

const MAX_MEGABYTES = 32;
/** Where Vector's editor keeps signals that are in no message. */
const NO_MESSAGE = 'VECTOR__INDEPENDENT_SIG_MSG';

/** Some tools leave the extended flag off an id that is too large to be standard. */
function identify(written: string): { id: number; extended: boolean } {
  return { id: Number(written) % EXTENDED_FLAG, extended: Number(written) > MAX_STANDARD_ID };
}

class DbcReader implements Record<Keyword, (fields: string[], statement: Statement) => void> {
  private readonly messages: DbcMessage[] = [];
  private readonly byKey = new Map<number, DbcMessage>();
  private readonly signals = new Map<string, DbcSignal>();
  /** `M`, `m3` or `m3M`. */
  private readonly marks = new Map<DbcSignal, string>();
  private readonly tables = new Map<string, ReadonlyMap<number, string>>();
  private readonly attributes = new Attributes();

  constructor(private readonly path: string) {}

  BO_([written = '', name = '', bytes, transmitter = '']: string[], { line }: Statement): void {
    const message: DbcMessage = {
      name,
      line,
      ...identify(written),
      bytes: Number(bytes),
      transmitter,
      signals: [],
    };
    this.messages.push(message);
    if (name === NO_MESSAGE) return;
    if (message.id > MAX_EXTENDED_ID || Number(written) >= 2 * EXTENDED_FLAG)
      return this.spoil(message, line, `the id of ${name} does not fit in 29 bits`);
    const twin = this.byKey.get(frameKey(message));
    if (!twin) return void this.byKey.set(frameKey(message), message);
    for (const each of [twin, message]) this.spoil(each, line, `${name} has the same id as ${twin.name}`);
  }

  SG_([name = '', mark, start, bits, order, sign, ...scaling]: string[], { line }: Statement): void {
    const message = this.messages.at(-1);
    if (!message) throw new InputError(`${this.path}:${line}: this SG_ comes before any BO_`);
    const [factor = 1, offset = 0, min = 0, max = 0] = scaling.map(Number);
    const signal: DbcSignal = {
      name,
      line,
      bits: Number(bits),
      runs: bitRuns(Number(start), Number(bits), order === '1' ? 'intel' : 'motorola'),
      encoding: sign === '-' ? 'signed' : 'unsigned',
      factor,
      offset,
      range: min < max ? { min, max } : undefined,
      unit: unquote(scaling[4] ?? '').trim(),
      names: new Map(),
      startRaw: 0,
    };
    message.signals.push(signal);
    this.signals.set(`${frameKey(message)} ${name}`, signal);
    if (mark) this.marks.set(signal, mark);
  }

  SIG_VALTYPE_([id = '', name = '', type]: string[]): void {
    const signal = this.signal(id, name);
    if (signal && type !== '0') signal.encoding = 'float';
  }

  SG_MUL_VAL_([id = '', name = '', multiplexer = '', written = '']: string[], { line }: Statement): void {
    const [message, signal, by] = [this.message(id), this.signal(id, name), this.signal(id, multiplexer)];
    if (!message || !signal) return;
    if (!by) return this.spoil(message, line, `${message.name} has no multiplexer ${multiplexer}`);
    signal.multiplexing ??= { by, ranges: [] };
    if (signal.multiplexing.by !== by) return this.spoil(message, line, `${name} has two multiplexers`);
    for (const [, from, to] of written.matchAll(/(\d+) *- *(\d+)/g))
      signal.multiplexing.ranges.push([Number(from), Number(to)]);
  }

  VAL_TABLE_([name = '', entries = '']: string[], statement: Statement): void {
    this.tables.set(name, valueTable(this.path, statement, entries));
  }

  VAL_([id = '', name = '', entries = '']: string[], statement: Statement): void {
    const signal = this.signal(id, name);
    if (signal) signal.names = this.tables.get(entries) ?? valueTable(this.path, statement, entries);
  }

  BA_DEF_([name = '', type = '', choices = '']: string[]): void {
    this.attributes.define(unquote(name), type, choices);
  }

  BA_DEF_DEF_([name = '', value = '']: string[]): void {
    this.attributes.setDefault(unquote(name), value);
  }

  BA_([name = '', messageId = '', signalId = '', signal = '', value = '']: string[]): void {
    const owner = messageId ? this.message(messageId) : this.signal(signalId, signal);
    if (owner) this.attributes.set(owner, unquote(name), value);
  }

  finish(): Database {
    const messages = this.messages.filter(({ name }) => name !== NO_MESSAGE);
    if (messages.length === 0) throw new InputError(`${this.path}: this file defines no message (BO_)`);
    for (const message of messages) {
      this.applyMarks(message);
      this.attributes.applyTo(message);
      message.trouble ??= layoutTrouble(this.path, message);
    }
    return { path: this.path, messages, byKey: this.byKey };
  }

  /** Plain multiplexing, for the signals that no `SG_MUL_VAL_` speaks of. */
  private applyMarks(message: DbcMessage): void {
    const [by, another] = message.signals.filter((signal) => /^[Mm]$/.test(this.marks.get(signal) ?? ''));
    for (const signal of message.signals) {
      const page = parseInt(this.marks.get(signal)?.slice(1) ?? '');
      if (Number.isNaN(page) || signal.multiplexing) continue;
      if (by && !another) signal.multiplexing = { by, ranges: [[page, page]] };
      else this.spoil(message, signal.line, `nothing says which signal multiplexes ${signal.name}`);
    }
  }

  private spoil(message: DbcMessage, line: number, cause: string): void {
    message.trouble ??= `${this.path}:${line}: ${cause}`;
  }

  // Editors leave behind statements about messages and signals that were deleted, so these may find nothing.
  private message(id: string): DbcMessage | undefined {
    return this.byKey.get(frameKey(identify(id)));
  }

  private signal(id: string, name: string): DbcSignal | undefined {
    return id === '' ? undefined : this.signals.get(`${frameKey(identify(id))} ${name}`);
  }
}

export function parseDbc(path: string, text: string): Database {
  const reader = new DbcReader(path);
  const later: [Keyword, Statement][] = [];
  const read = (keyword: Keyword, statement: Statement): void =>
    reader[keyword](fieldsOf(path, statement, keyword), statement);
  // Files that were merged or edited by hand may speak of a signal before they define it.
  for (const statement of new StatementReader(path, text)) {
    const { keyword } = statement;
    if (keyword === 'BO_' || keyword === 'SG_' || keyword === 'VAL_TABLE_') read(keyword, statement);
    else if (isUsed(keyword)) later.push([keyword, statement]);
  }
  for (const [keyword, statement] of later) read(keyword, statement);
  return reader.finish();
}

export function readDbc(path: string): Database {
  return parseDbc(path, readText(fs, path, MAX_MEGABYTES));
}
