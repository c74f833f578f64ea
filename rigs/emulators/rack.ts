import { map, type Observable, Subject, Subscription, timer } from 'rxjs';
import type { Link, LinkEvent } from '../../harness/signals/link.ts';
import type { SignalInfo } from '../../harness/signals/signal.ts';
import type { Value, Values } from '../../harness/signals/value.ts';
import type { Clock } from '../../harness/time/clock.ts';
import type { Wiring } from './wiring.ts';

/** Each way. It gives virtual runs windows of a real width. */
const LATENCY_MS = 1;
const SIGN_OF_LIFE_MS = 100;
const SOURCE = 'rack';

/** An emulated I/O rack, which reports each change on its inputs by itself. */
export class EmulatedRack implements Link {
  readonly events$ = new Subject<LinkEvent>();
  readonly endpoints = [];
  private readonly running = new Subscription();

  constructor(
    private readonly clock: Clock,
    private readonly wiring: Wiring,
    private readonly terminals: ReadonlyMap<string, SignalInfo>,
    private readonly startEquipment: () => Subscription,
  ) {}

  sourceOf(): string {
    return SOURCE;
  }

  open(): Promise<void> {
    const { wiring, terminals, running } = this;
    running.add(this.startEquipment());
    const inputs = [...terminals.keys()].filter((name) => terminals.get(name)?.direction === 'input');
    this.report(this.levelsOf(inputs));
    running.add(
      wiring.events$.subscribe(({ name, value }) => {
        if (terminals.get(name)?.direction === 'input') this.report({ [name]: value });
      }),
    );
    running.add(this.clock.ticks(SIGN_OF_LIFE_MS).subscribe(() => this.report({})));
    return Promise.resolve();
  }

  write(values: Values): Observable<void> {
    return timer(LATENCY_MS, this.clock).pipe(
      map(() => {
        for (const [name, value] of Object.entries(values)) {
          if (this.terminals.get(name)?.type === 'message') this.wiring.send(name, value);
          else this.wiring.set(name, value);
        }
      }),
    );
  }

  close(): Promise<void> {
    this.running.unsubscribe();
    return Promise.resolve();
  }

  private levelsOf(names: readonly string[]): Values {
    const levels = names.map((name) => [name, this.wiring.get(name)]);
    return Object.fromEntries(levels.filter(([, value]) => value !== undefined)) as Record<string, Value>;
  }

  private report(values: Values): void {
    const latest = this.clock.now();
    const earliest = latest - LATENCY_MS;
    this.events$.next({
      kind: 'reading',
      source: SOURCE,
      values,
      earliest,
      latest,
      unchangedUntil: earliest,
    });
  }
}
