import { finalize, firstValueFrom, type Observable } from 'rxjs';
import { type Cancel, Clock } from './clock.ts';

interface Task {
  readonly dueMs: number;
  work: (() => void) | undefined;
}

/** Tasks run between visits to the event loop, so that Ctrl-C is heard during a long wait. */
const TASKS_PER_TURN = 20_000;

/**
 * Jumps from one task to the next while somebody waits in `first`. It stops as soon as a wait ends, until
 * every promise has settled, so an async plan takes no virtual time between its awaits and runs repeat exactly.
 */
export class VirtualClock extends Clock {
  readonly kind = 'virtual';
  private nowMs = 0;
  /** Latest first. Few tasks are pending and most are due soon, so insertion beats a heap. */
  private readonly tasks: Task[] = [];
  private waiters = 0;
  private waitEnded = false;
  private turnQueued = false;

  now(): number {
    return this.nowMs;
  }

  at(instantMs: number, work: () => void): Cancel {
    const task: Task = { dueMs: Math.max(instantMs, this.nowMs), work };
    let index = this.tasks.length;
    for (let sooner; (sooner = this.tasks[index - 1]) && sooner.dueMs <= task.dueMs; index--) {
      this.tasks[index] = sooner;
    }
    this.tasks[index] = task;
    if (this.waiters > 0) this.queueTurn();
    return () => {
      if (!task.work) return;
      task.work = undefined;
      this.tasks.splice(this.tasks.lastIndexOf(task), 1);
    };
  }

  override first<T>(source: Observable<T>): Promise<T> {
    this.waiters++;
    this.queueTurn();
    return firstValueFrom(
      source.pipe(
        finalize(() => {
          this.waiters--;
          this.waitEnded = true;
        }),
      ),
    );
  }

  /** Runs everything due in the next `durationMs`, synchronously. */
  advance(durationMs: number): void {
    const endMs = this.nowMs + durationMs;
    while ((this.tasks.at(-1)?.dueMs ?? Infinity) <= endMs) this.runNext();
    this.nowMs = endMs;
  }

  private runNext(): void {
    const task = this.tasks.pop();
    const work = task?.work;
    if (!task || !work) return;
    task.work = undefined;
    this.nowMs = task.dueMs;
    work();
  }

  private queueTurn(): void {
    if (this.turnQueued) return;
    this.turnQueued = true;
    setImmediate(() => this.turn());
  }

  private turn(): void {
    this.waitEnded = false;
    try {
      for (let left = TASKS_PER_TURN; left > 0 && this.busy() && !this.waitEnded; left--) this.runNext();
    } finally {
      this.turnQueued = false;
      if (this.busy()) this.queueTurn();
    }
  }

  private busy(): boolean {
    return this.waiters > 0 && this.tasks.length > 0;
  }
}
