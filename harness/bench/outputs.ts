import {
  catchError,
  defer,
  forkJoin,
  map,
  type Observable,
  of,
  take,
  tap,
  throwError,
  throwIfEmpty,
  timeout,
} from 'rxjs';
import { messageOf } from '../input/input-error.ts';
import type { Sample } from '../signals/records.ts';
import type { Value, Values } from '../signals/value.ts';
import { spanning, type Window } from '../signals/window.ts';
import type { Port, Rig, RigLink } from './rig.ts';

/** A link should end its own writes. This many of its timeouts later, we stop waiting for it. */
const WRITE_TIMEOUTS = 4;

export class Undelivered extends Error {
  constructor(
    readonly link: string,
    cause: string,
  ) {
    super(cause);
  }
}

interface Listener {
  record(sample: Sample): void;
  fault(cause: string, link: string): void;
}

/** The one way to the rig's outputs. Each stimulus is recorded with the window in which it took effect. */
export class Outputs {
  /** What each output was last told, whether or not it was confirmed. */
  readonly commanded = new Map<string, Value>();

  /** Outputs that have been driven since they were last read back. */
  readonly unread = new Set<string>();
  /** For each output, how many writes have begun and how many have ended. */
  private readonly writes = new Map<string, { begun: number; ended: number }>();

  constructor(
    private readonly rig: Rig,
    private readonly listener: Listener,
  ) {}

  port(signal: string): Port {
    const port = this.rig.ports.get(signal);
    if (port?.direction !== 'output') throw new Error(`${signal} is not an output of this rig`);
    return port;
  }

  /** Gives a function that says whether a write to an output has been under way at any time since this call. */
  watchDriving(): (signal: string) => boolean {
    const ended = new Map([...this.writes].map(([signal, count]) => [signal, count.ended]));
    return (signal) => this.writes.get(signal)?.begun !== ended.get(signal);
  }

  /** Emits once, when every value is confirmed. An `Undelivered` error means that one was not. */
  drive(values: Values): Observable<Window> {
    return defer(() => {
      const byLink = new Map<string, Record<string, Value>>();
      const parts: Observable<Window>[] = [];
      for (const [signal, value] of Object.entries(values)) {
        const port = this.port(signal);
        this.commanded.set(signal, value);
        this.unread.add(signal);
        const made = port.drive?.(value, {
          drive: (inner) => this.drive(inner),
          fault: (cause) => this.listener.fault(`${signal}: ${cause}`, port.link),
        });
        if (made) parts.push(this.recorded(made, { [signal]: value }, port.link));
        else byLink.set(port.link, { ...byLink.get(port.link), [signal]: value });
      }
      for (const link of this.rig.links) {
        const share = byLink.get(link.name);
        if (share) parts.push(this.recorded(this.write(link, share), share, link.name));
      }
      const nowMs = this.rig.clock.now();
      return parts.length > 0 ? forkJoin(parts).pipe(map(spanning)) : of({ earliest: nowMs, latest: nowMs });
    });
  }

  private write({ link, timeoutMs, outputLatencyMs }: RigLink, values: Values): Observable<Window> {
    const { clock } = this.rig;
    const waitMs = WRITE_TIMEOUTS * timeoutMs;
    return defer(() => {
      const earliest = clock.now();
      return link.write(values).pipe(
        timeout({
          first: waitMs,
          scheduler: clock,
          with: () => throwError(() => new Error(`no confirmation in ${waitMs} ms`)),
        }),
        map(() => ({ earliest, latest: clock.now() + outputLatencyMs })),
      );
    });
  }

  private recorded(delivery: Observable<Window>, values: Values, link: string): Observable<Window> {
    const counts = Object.keys(values).map((signal) => {
      const count = this.writes.get(signal) ?? { begun: 0, ended: 0 };
      this.writes.set(signal, count);
      count.begun++;
      return count;
    });
    const end = (): void => counts.splice(0).forEach((count) => count.ended++);
    return delivery.pipe(
      take(1),
      tap({ next: end, error: end, unsubscribe: end }),
      throwIfEmpty(() => new Error('it was never confirmed')),
      catchError((error: unknown) => {
        if (error instanceof Undelivered) throw error;
        throw new Undelivered(
          link,
          `${Object.keys(values).join(', ')} could not be driven: ${messageOf(error)}`,
        );
      }),
      tap(({ earliest, latest }) => {
        for (const [signal, value] of Object.entries(values)) {
          this.listener.record({ type: 'sample', signal, value, earliest, latest });
        }
      }),
    );
  }
}
