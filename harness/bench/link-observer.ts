import type { Reading } from '../signals/link.ts';
import type { Alive, Sample } from '../signals/records.ts';
import { sameValue, type Value } from '../signals/value.ts';
import type { Heartbeat, Port, RigLink } from './rig.ts';

/** Shorter gaps between looks are not recorded, so no check can vouch for a pulse under this. */
export const SHORTEST_GAP_MS = 10;

interface Pulse {
  readonly heartbeat: Heartbeat;
  value?: Value;
  lastLookMs: number;
  /** The equipment was surely working at or after this instant. */
  provenMs: number;
  changeSeenMs: number;
}

interface Source {
  readonly name: string;
  readonly pulse: Pulse | undefined;
  /** Its last values still held at or after this instant. */
  freshMs?: number;
  heardMs: number;
  aliveMs: number;
}

interface Listener {
  record(record: Sample | Alive): void;
  fault(cause: string): void;
}

export function sourceName(link: string, source: string): string {
  return `${link}/${source}`;
}

/** Turns one link's readings into changes with windows, and proofs of life. Design rules: time is a window, and silence proves nothing. */
export class LinkObserver {
  private readonly sources = new Map<string, Source>();
  private readonly pulses: readonly Pulse[];
  private readonly values = new Map<string, Value>();
  private listenedMs = -Infinity;

  constructor(
    private readonly rigLink: RigLink,
    private readonly ports: ReadonlyMap<string, Port>,
    private readonly listener: Listener,
  ) {
    const { name, link, heartbeats } = rigLink;
    this.pulses = heartbeats.map((heartbeat) => ({
      heartbeat,
      lastLookMs: -Infinity,
      provenMs: -Infinity,
      changeSeenMs: Infinity,
    }));
    for (const [signal, port] of ports) {
      if (port.link !== name || port.direction !== 'input') continue;
      const source = link.sourceOf(signal);
      const pulse = this.pulses.find(({ heartbeat }) => heartbeat.sources.includes(source));
      this.sources.set(source, {
        name: sourceName(name, source),
        pulse,
        heardMs: Infinity,
        aliveMs: -Infinity,
      });
    }
  }

  /** Silence counts from here, for whatever has not been heard yet. */
  opened(nowMs: number): void {
    for (const source of this.sources.values()) source.heardMs = Math.min(source.heardMs, nowMs);
    for (const pulse of this.pulses) pulse.changeSeenMs = Math.min(pulse.changeSeenMs, nowMs);
  }

  /** Every source has been shown to be alive beyond this instant. */
  aliveUntil(): number {
    let until = Infinity;
    for (const source of this.sources.values()) until = Math.min(until, source.aliveMs);
    return until;
  }

  /** Whether every heartbeat that is as quick as `periodMs` has changed since that instant. */
  hasScannedSince(instantMs: number, periodMs: number): boolean {
    return this.pulses.every(
      ({ heartbeat, provenMs }) => heartbeat.periodMs > periodMs || provenMs >= instantMs,
    );
  }

  /** Reports a fault, and gives false, if anything has been quiet for too long. */
  listen(nowMs: number): boolean {
    const { timeoutMs } = this.rigLink;
    for (const [name, { heardMs }] of this.sources) {
      if (nowMs - heardMs <= timeoutMs) continue;
      this.listener.fault(
        `nothing was read from ${name} for ${Math.round(nowMs - heardMs)} ms (timeout ${timeoutMs} ms)`,
      );
      return false;
    }
    for (const { heartbeat, changeSeenMs } of this.pulses) {
      if (nowMs - changeSeenMs <= heartbeat.timeoutMs) continue;
      const stillMs = Math.round(nowMs - changeSeenMs);
      this.listener.fault(
        `the heartbeat ${heartbeat.signal} stood still for ${stillMs} ms, so the equipment is frozen`,
      );
      return false;
    }
    this.listenedMs = nowMs;
    return true;
  }

  take(reading: Reading): void {
    const source = this.sources.get(reading.source);
    // After a stall of our own, a reading can be handled before the timer that would have noticed.
    // Once a millisecond is enough, and keeps a busy bus cheap.
    if (!source || (reading.latest - this.listenedMs >= 1 && !this.listen(reading.latest))) return;
    let pause: Alive['pause'];
    for (const pulse of this.pulses) pause = this.feel(pulse, reading) ?? pause;

    const { inputLatencyMs } = this.rigLink;
    const sinceMs = reading.unchangedUntil ?? source.freshMs ?? reading.earliest;
    for (const signal in reading.values) {
      const value = reading.values[signal] as Value;
      const port = this.ports.get(signal);
      if (!port || this.pulses.some(({ heartbeat }) => heartbeat.signal === signal)) continue;
      const isMessage = port.type === 'message';
      if (!isMessage && sameValue(this.values.get(signal), value)) continue;
      this.values.set(signal, value);
      const earliest = (isMessage ? reading.earliest : sinceMs) - inputLatencyMs;
      this.listener.record({ type: 'sample', signal, value, earliest, latest: reading.latest });
    }

    const { pulse } = source;
    source.heardMs = reading.latest;
    source.freshMs = Math.min(
      reading.earliest,
      pulse ? pulse.changeSeenMs + pulse.heartbeat.periodMs : Infinity,
    );
    source.aliveMs = Math.max(
      source.aliveMs,
      Math.min(source.freshMs, pulse?.provenMs ?? Infinity) - inputLatencyMs,
    );
    if (source.aliveMs === -Infinity) return;
    const gaps =
      reading.latest - sinceMs > SHORTEST_GAP_MS ? [[sinceMs, reading.latest] as const] : undefined;
    this.listener.record({ type: 'alive', source: source.name, until: source.aliveMs, gaps, pause });
  }

  /** Gives the pause that this reading ends, if it ends one. */
  private feel(pulse: Pulse, reading: Reading): Alive['pause'] {
    const value = reading.values[pulse.heartbeat.signal];
    if (value === undefined) return undefined;
    const { lastLookMs, provenMs, changeSeenMs, heartbeat } = pulse;
    const changed = pulse.value !== undefined && value !== pulse.value;
    [pulse.value, pulse.lastLookMs] = [value, reading.earliest];
    if (!changed) return undefined;
    [pulse.provenMs, pulse.changeSeenMs] = [lastLookMs, reading.latest];
    const paused = Number.isFinite(provenMs) && lastLookMs > changeSeenMs + heartbeat.periodMs;
    return paused ? [provenMs, reading.latest] : undefined;
  }
}
