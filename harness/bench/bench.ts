import {
  defer,
  filter,
  first,
  merge,
  type Observable,
  of,
  ReplaySubject,
  share,
  Subject,
  Subscription,
} from 'rxjs';
import { messageOf } from '../input/input-error.ts';
import { MODEL_SIGNALS } from '../signals/model-signals.ts';
import { describeFault, type FaultRecord, type TracedSignal } from '../signals/records.ts';
import type { Value } from '../signals/value.ts';
import type { Clock } from '../time/clock.ts';
import { coalesceAlive } from './coalesce-alive.ts';
import type { BenchRecord } from './journal-records.ts';
import { LinkObserver } from './link-observer.ts';
import { Outputs, Undelivered } from './outputs.ts';
import { readBack } from './read-back.ts';
import type { Rig, RigLink } from './rig.ts';
import { applySafeState } from './safe-state.ts';
import { feedWatchdog } from './watchdog.ts';

/** Why a bench will run no more tests. */
export interface Stop {
  readonly verdict: 'error' | 'aborted';
  readonly reason: string;
}

/** The orchestrator: it owns a rig's links, turns their traffic into one stream of records, and ends safe. */
export class Bench {
  readonly clock: Clock;
  readonly signals: Readonly<Record<string, TracedSignal>>;
  readonly outputs: Outputs;
  /** The newest value of every level. */
  readonly values = new Map<string, Value>();
  /** Every record as it happens. */
  readonly live$ = new Subject<BenchRecord>();
  /** The same, with proofs of life thinned for the journal. */
  readonly records$: Observable<BenchRecord> = this.live$.pipe(coalesceAlive(), share());
  readonly stop$ = new ReplaySubject<Stop>(1);
  stopped: Stop | undefined;

  private readonly observers = new Map<RigLink, LinkObserver>();
  private readonly faultedLinks = new Set<string | undefined>();
  private readonly watching = new Subscription();
  private readonly listening = new Subscription();
  private readonly openLinks = new Set<string>();
  /** Outputs may have left the safe state. */
  private driven = false;
  private makingSafe: Promise<void> = Promise.resolve();
  private stopWatchdog: (() => Promise<void>) | undefined;
  private closing: Promise<void> | undefined;

  constructor(readonly rig: Rig) {
    this.clock = rig.clock;
    const traced = [...rig.ports].map(([signal, { direction, type, unit, says, source, accuracy }]) => [
      signal,
      { direction, type, unit, says, source, accuracy },
    ]);
    this.signals = { ...MODEL_SIGNALS, ...(Object.fromEntries(traced) as Record<string, TracedSignal>) };
    this.outputs = new Outputs(rig, {
      record: (sample) => this.record(sample),
      fault: (cause, link) => this.fail(cause, link),
    });
  }

  record(record: BenchRecord): void {
    if (
      record.type === 'sample' &&
      this.rig.ports.has(record.signal) &&
      this.signals[record.signal]?.type !== 'message'
    ) {
      this.values.set(record.signal, record.value);
    }
    this.live$.next(record);
  }

  /** Opens the links, applies the safe state and waits for every input. Trouble shows in `stopped`. `passive` drives nothing. */
  async open({ passive = false } = {}): Promise<void> {
    await Promise.all(this.rig.links.map((link) => this.openLink(link)));
    if (!passive && this.openLinks.size > 0) {
      this.leaveSafeState();
      await this.makeSafe();
      if (!this.stopped) this.stopWatchdog = feedWatchdog(this.rig, (cause, link) => this.fail(cause, link));
    }
    await this.proveAlive();
  }

  /** Waits until every input has been shown to be alive beyond this instant, or the bench has stopped. */
  async proveAlive(): Promise<void> {
    const sinceMs = this.clock.now();
    const observers = [...this.observers.values()];
    const alive$ = merge(of(0), this.live$).pipe(
      filter(() => observers.every((one) => one.aliveUntil() > sinceMs)),
    );
    await this.clock.first(merge(this.stop$, alive$));
  }

  /** Emits once the equipment behind an output has scanned since now, if it has a heartbeat that tells within `patienceMs`. */
  scanned$(output: string, patienceMs: number): Observable<unknown> {
    return defer(() => {
      const sinceMs = this.clock.now();
      const [, observer] =
        [...this.observers].find(([{ name }]) => name === this.outputs.port(output).link) ?? [];
      const scanned = (): boolean => observer?.hasScannedSince(sinceMs, patienceMs) ?? true;
      return merge(of(0), this.live$).pipe(first(scanned));
    });
  }

  /** A write that was confirmed and not carried out is the bench's fault, and must neither pass nor fail the unit. */
  async proveDriven(signals?: ReadonlySet<string>): Promise<void> {
    for (const link of this.rig.links.filter((one) => one.link.readBack && !this.stopped)) {
      const [trouble] = (await readBack(this.outputs, link, signals)).troubles;
      if (trouble !== undefined) this.fail(`a stimulus was not delivered: ${trouble}`, link.name);
    }
  }

  /** Says that outputs are about to be driven, so that every way out applies the safe state. */
  leaveSafeState(): void {
    this.driven = true;
  }

  /** Applies the safe state, unless nothing has been driven since it last was. */
  makeSafe(): Promise<void> {
    if (!this.driven) return this.makingSafe;
    this.driven = false;
    return (this.makingSafe = this.makingSafe.then(async () => {
      const reachable = this.rig.links.filter(({ name }) => this.openLinks.has(name));
      const { failures, readBack: read } = await applySafeState(
        { ...this.rig, links: reachable },
        this.outputs,
      );
      const unopened = this.rig.links.filter((link) => !reachable.includes(link));
      const all = [...failures, ...unopened.map(({ name }) => ({ link: name, cause: 'it is not open' }))];
      const described = all.map(({ link, cause }) => `link ${link}: ${cause}`);
      this.record({ type: 'safe-state', at: this.clock.now(), failures: described, readBack: read });
      for (const { link, cause } of all) this.fail(`the safe state was not confirmed: ${cause}`, link);
    }));
  }

  /** Ends the run as an error of the bench. Only the first fault of each link is recorded. */
  fail(cause: string, link?: string): void {
    if (this.faultedLinks.has(link)) return;
    this.faultedLinks.add(link);
    const fault: FaultRecord = { type: 'fault', link, at: this.clock.now(), cause };
    this.record(fault);
    this.stop({ verdict: 'error', reason: describeFault(fault) });
  }

  failWith(error: unknown): void {
    this.fail(messageOf(error), error instanceof Undelivered ? error.link : undefined);
  }

  abort(reason: string): void {
    this.stop({ verdict: 'aborted', reason });
  }

  /** Leaves the bench safe and its links closed. It never throws, and may be called again. */
  close(): Promise<void> {
    return (this.closing ??= this.shutDown());
  }

  private stop(stop: Stop): void {
    if (this.stopped) return;
    this.stopped = stop;
    this.stop$.next(stop);
  }

  private async openLink(rigLink: RigLink): Promise<void> {
    const { name, link, timeoutMs } = rigLink;
    const observer = new LinkObserver(rigLink, this.rig.ports, {
      record: (record) => this.record(record),
      fault: (cause) => this.fail(cause, name),
    });
    this.observers.set(rigLink, observer);
    this.listening.add(
      link.events$.subscribe({
        next: (event) => {
          if (event.kind === 'fault') return this.fail(event.cause, name);
          if (event.kind === 'reading') return this.faultedLinks.has(name) ? undefined : observer.take(event);
          const { at, direction, protocol, data } = event;
          this.record({ type: 'frame', link: name, at, direction, protocol, data });
        },
        error: (error: unknown) => this.fail(messageOf(error), name),
      }),
    );
    try {
      await link.open();
    } catch (error) {
      return this.fail(messageOf(error), name);
    }
    this.openLinks.add(name);
    observer.opened(this.clock.now());
    this.watching.add(this.clock.ticks(timeoutMs / 2).subscribe(() => observer.listen(this.clock.now())));
  }

  private async shutDown(): Promise<void> {
    await this.makeSafe();
    this.watching.unsubscribe();
    await this.stopWatchdog?.();
    this.listening.unsubscribe();
    await Promise.allSettled(this.rig.links.map(({ link }) => link.close()));
    this.live$.complete();
  }
}
