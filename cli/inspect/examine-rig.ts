import { filter, merge, tap, timer } from 'rxjs';
import { Bench } from '../../harness/bench/bench.ts';
import { sourceName } from '../../harness/bench/link-observer.ts';
import type { Rig, RigLink } from '../../harness/bench/rig.ts';
import type { LinkEvent } from '../../harness/signals/link.ts';
import type { Value } from '../../harness/signals/value.ts';
import { guardBench } from '../run/guard-bench.ts';

const CHECK_EVERY_MS = 50;

export interface Spread {
  readonly median: number;
  readonly p99: number;
  readonly max: number;
}

export interface LinkReport {
  readonly link: string;
  readonly endpoints: readonly string[];
  readonly fault?: string;
  readonly readings: number;
  /** How long a reading took. */
  readonly latencyMs?: Spread;
  /** How wide the window of a stimulus should be, going by reads, since nothing is written. */
  readonly stimulusMs?: number;
}

export interface InputReport {
  readonly signal: string;
  readonly link: string;
  readonly value?: Value;
  readonly fault?: string;
  /** How closely a change of it can be placed. */
  readonly windowMs?: Spread;
}

export interface Examination {
  readonly links: readonly LinkReport[];
  readonly inputs: readonly InputReport[];
  /** What stopped the bench, if anything did. */
  readonly fault?: string;
  readonly signalCode?: number;
}

function spreadOf(values: readonly number[] = []): Spread | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share: number): number => Number(sorted[Math.ceil(share * sorted.length) - 1]?.toFixed(3));
  return sorted.length > 0 ? { median: at(0.5), p99: at(0.99), max: at(1) } : undefined;
}

/** Notes what passes on one link. */
class LinkTap {
  readonly latenciesMs: number[] = [];
  readonly windowsMs = new Map<string, number[]>();
  readonly values = new Map<string, Value>();
  private readonly lastLookMs = new Map<string, number>();

  constructor(readonly rigLink: RigLink) {}

  tapped(): RigLink {
    const { link } = this.rigLink;
    const events$ = link.events$.pipe(tap((event) => this.note(event)));
    return { ...this.rigLink, link: { ...link, events$ } };
  }

  private note(event: LinkEvent): void {
    if (event.kind !== 'reading') return;
    const source = sourceName(this.rigLink.name, event.source);
    const sinceMs = event.unchangedUntil ?? this.lastLookMs.get(source);
    const windowsMs = this.windowsMs.get(source) ?? [];
    if (sinceMs !== undefined) windowsMs.push(event.latest - sinceMs + this.rigLink.inputLatencyMs);
    this.windowsMs.set(source, windowsMs);
    this.lastLookMs.set(source, event.earliest);
    this.latenciesMs.push(event.latest - event.earliest);
    for (const [signal, value] of Object.entries(event.values)) this.values.set(signal, value);
  }
}

function linkReport(
  { ports }: Rig,
  { rigLink, latenciesMs }: LinkTap,
  fault: string | undefined,
): LinkReport {
  const { name, link, outputLatencyMs } = rigLink;
  const latencyMs = spreadOf(latenciesMs);
  const drives = [...ports.values()].some((port) => port.link === name && port.direction === 'output');
  const stimulusMs = drives ? (latencyMs?.p99 ?? 0) + outputLatencyMs : undefined;
  return {
    link: name,
    endpoints: link.endpoints,
    fault,
    readings: latenciesMs.length,
    latencyMs,
    stimulusMs,
  };
}

function inputReports({ ports }: Rig, { rigLink, values, windowsMs }: LinkTap): InputReport[] {
  return [...ports]
    .filter(([, port]) => port.link === rigLink.name && port.direction === 'input')
    .map(([signal, { link, type, source = '' }]) => ({
      signal,
      link,
      value: values.get(signal),
      fault: values.has(signal) || type === 'message' ? undefined : 'no value was read',
      windowMs: spreadOf(windowsMs.get(source)),
    }));
}

/** Opens every link and listens, driving nothing. A link that fails does not end the look at the others. */
export async function examineRig(rig: Rig, seconds: number): Promise<Examination> {
  const taps = rig.links.map((rigLink) => new LinkTap(rigLink));
  const bench = new Bench({ ...rig, links: taps.map((one) => one.tapped()) });
  const faults = new Map<string | undefined, string>();
  bench.live$.subscribe((record) => record.type === 'fault' && faults.set(record.link, record.cause));

  const signalCode = await guardBench(bench, async () => {
    await bench.open({ passive: true });
    const over = (): boolean =>
      bench.stopped?.verdict === 'aborted' || rig.links.every(({ name }) => faults.has(name));
    const over$ = rig.clock.ticks(CHECK_EVERY_MS).pipe(filter(over));
    await rig.clock.first(merge(timer(seconds * 1000, rig.clock), over$));
  });
  return {
    links: taps.map((one) => linkReport(rig, one, faults.get(one.rigLink.name))),
    inputs: taps.flatMap((one) => inputReports(rig, one)),
    fault: bench.stopped?.reason,
    signalCode,
  };
}
