import type { Cancel, Clock } from '../../harness/time/clock.ts';

/** A unit's one-shot timers, by name. Starting one that is running starts it afresh. */
export class Timers<Name extends string> {
  private readonly running = new Map<Name, Cancel>();

  constructor(private readonly clock: Clock) {}

  start(name: Name, delayMs: number, work?: () => void): void {
    this.stop(name);
    const expire = (): void => {
      this.running.delete(name);
      work?.();
    };
    this.running.set(name, this.clock.at(this.clock.now() + delayMs, expire));
  }

  isRunning(name: Name): boolean {
    return this.running.has(name);
  }

  stop(name: Name): void {
    this.running.get(name)?.();
    this.running.delete(name);
  }

  stopAll(): void {
    for (const name of this.running.keys()) this.stop(name);
  }
}
