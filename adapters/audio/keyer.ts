import { defer, type Observable, Subscription, throwError, timeout } from 'rxjs';
import type { BindingOutputs } from '../../harness/bench/rig.ts';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Window } from '../../harness/signals/window.ts';
import type { Cancel, Clock } from '../../harness/time/clock.ts';

/** What one output does. A rate of 0 holds it on. */
export interface Rhythm {
  readonly ratePpm: number;
  readonly dutyPercent: number;
}

/** Edges nearer than this are one edge, and go out in one write. */
const SAME_INSTANT_MS = 0.001;

const periodMsOf = ({ ratePpm }: Rhythm): number => 60_000 / ratePpm;

/** An output's level just after an instant, and when that ends. */
function phaseAt(rhythm: Rhythm, startMs: number, instantMs: number): { on: boolean; untilMs: number } {
  const { ratePpm, dutyPercent } = rhythm;
  if (ratePpm === 0 || dutyPercent >= 100) return { on: true, untilMs: Infinity };
  const periodMs = periodMsOf(rhythm);
  const cycleMs = startMs + Math.floor((instantMs + SAME_INSTANT_MS - startMs) / periodMs) * periodMs;
  const pulseEndMs = cycleMs + (periodMs * dutyPercent) / 100;
  const on = instantMs + SAME_INSTANT_MS < pulseEndMs;
  return { on, untilMs: on ? pulseEndMs : cycleMs + periodMs };
}

/**
 * Keys carriers on and off through outputs. Edges fall on absolute deadlines, so the rate does not drift. As in
 * `TrackWaveform`, a new rate begins with a pulse and a running one keeps its rhythm.
 */
export class Keyer {
  private startMsByRate = new Map<number, number>();
  private cancelNextEdge: Cancel | undefined;
  private unconfirmed = new Subscription();

  /** An edge that is confirmed more than `tolerancePercent` of a period late is a fault of the bench. */
  constructor(
    private readonly clock: Clock,
    private readonly keys: readonly string[],
    private readonly tolerancePercent: number,
  ) {}

  /** Keys that are not in `rhythms` go off. Emits once, when the first levels are confirmed. */
  play(rhythms: ReadonlyMap<string, Rhythm>, outputs: BindingOutputs): Observable<Window> {
    return defer(() => {
      this.stop();
      const nowMs = this.clock.now();
      this.startMsByRate = new Map(
        [...rhythms.values()].map(({ ratePpm }) => [ratePpm, this.startMsByRate.get(ratePpm) ?? nowMs]),
      );
      const levels = this.levelsAt(nowMs, rhythms, outputs);
      return outputs.drive(levels);
    });
  }

  /** Also sets the timer for the edge after this instant. */
  private levelsAt(
    instantMs: number,
    rhythms: ReadonlyMap<string, Rhythm>,
    outputs: BindingOutputs,
  ): Record<string, boolean> {
    const levels = Object.fromEntries(this.keys.map((key) => [key, false]));
    let nextMs = Infinity;
    for (const [key, rhythm] of rhythms) {
      const { on, untilMs } = phaseAt(rhythm, this.startMsByRate.get(rhythm.ratePpm) ?? instantMs, instantMs);
      levels[key] = on;
      nextMs = Math.min(nextMs, untilMs);
    }
    if (nextMs < Infinity)
      this.cancelNextEdge = this.clock.exactlyAt(nextMs, () => this.edge(nextMs, rhythms, outputs));
    return levels;
  }

  private edge(dueMs: number, rhythms: ReadonlyMap<string, Rhythm>, outputs: BindingOutputs): void {
    const { clock, tolerancePercent } = this;
    const allowedMs = (Math.min(...[...rhythms.values()].map(periodMsOf)) * tolerancePercent) / 100;
    const leftMs = (): number => dueMs + allowedMs - clock.now();
    const late = (): Error =>
      new Error(
        `our keying ran ${(clock.now() - dueMs).toFixed(1)} ms late, and the tolerance is ${allowedMs.toFixed(1)} ms`,
      );
    const fail = (error: unknown): void => {
      this.stop();
      outputs.fault(messageOf(error));
    };
    if (leftMs() < 0) return fail(late());
    const confirmed$ = outputs
      .drive(this.levelsAt(dueMs, rhythms, outputs))
      .pipe(timeout({ first: leftMs(), scheduler: clock, with: () => throwError(late) }));
    // After a stall, the confirmation can be handled before the timer that would have noticed.
    this.unconfirmed.add(confirmed$.subscribe({ next: () => leftMs() < 0 && fail(late()), error: fail }));
  }

  private stop(): void {
    this.cancelNextEdge?.();
    this.unconfirmed.unsubscribe();
    this.unconfirmed = new Subscription();
  }
}
