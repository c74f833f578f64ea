import { CLASSIC_BYTES } from '../frame.ts';
import type { DbcMessage, DbcSignal } from './database.ts';
import { QUOTED, unquote } from './statements.ts';

/** What `VFrameFormat` means by these numbers in files that do not list its choices. */
const FD_FORMATS = /_FD$|^1[45]$/;

/** The `BA_` values of a file, with their defaults and the names of their choices. */
export class Attributes {
  private readonly choices = new Map<string, string[]>();
  private readonly defaults = new Map<string, string>();
  private readonly values = new Map<DbcMessage | DbcSignal, Map<string, string>>();

  define(name: string, type: string, choices: string): void {
    if (type === 'ENUM') this.choices.set(name, choices.match(new RegExp(QUOTED, 'g'))?.map(unquote) ?? []);
  }

  setDefault(name: string, written: string): void {
    this.defaults.set(name, written);
  }

  set(owner: DbcMessage | DbcSignal, name: string, written: string): void {
    this.values.set(owner, (this.values.get(owner) ?? new Map<string, string>()).set(name, written));
  }

  applyTo(message: DbcMessage): void {
    // Vector's tools cut names to 32 characters, and keep the whole name in an attribute.
    message.name = this.get(message, 'SystemMessageLongSymbol') || message.name;
    const cycleMs = Number(this.get(message, 'GenMsgCycleTime'));
    if (cycleMs > 0) message.cycleMs = cycleMs;
    if (message.bytes > CLASSIC_BYTES || FD_FORMATS.test(this.get(message, 'VFrameFormat')))
      message.fd = { bitRateSwitch: this.get(message, 'CANFD_BRS') === '1' };
    for (const signal of message.signals) {
      signal.name = this.get(signal, 'SystemSignalLongSymbol') || signal.name;
      signal.startRaw = Number(this.get(signal, 'GenSigStartValue')) || 0;
    }
  }

  private get(owner: DbcMessage | DbcSignal, name: string): string {
    const written = this.values.get(owner)?.get(name) ?? this.defaults.get(name) ?? '""';
    if (written.startsWith('"')) return unquote(written);
    return this.choices.get(name)?.[Number(written)] ?? written;
  }
}
