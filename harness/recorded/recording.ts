import { Trace } from '../checks/trace.ts';
import type { Sample, TracedSignal } from '../signals/records.ts';
import { Channel } from './channel.ts';

/** The recent past of a recorded trace, for the judge. Each column vouches for itself. */
export class Recording extends Trace {
  readonly channels: ReadonlyMap<string, Channel>;

  constructor(signals: Readonly<Record<string, TracedSignal>>) {
    super(signals, 0);
    this.channels = new Map(Object.entries(signals).map(([name, info]) => [name, new Channel(name, info)]));
  }

  override samples(signal: string): readonly Sample[] {
    return this.channels.get(signal)?.samples ?? [];
  }

  override knownUntil(signal: string): number {
    return this.channels.get(signal)?.knownUntil ?? -Infinity;
  }
}
