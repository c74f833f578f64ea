import { defer, distinctUntilChanged, filter, map, type Observable, startWith, Subject } from 'rxjs';
import type { Value } from '../../harness/signals/value.ts';

export interface WireEvent {
  readonly name: string;
  readonly value: Value;
}

/** The wires of an emulated bench. Those named in the vocabulary reach the rack; any others stay between emulators. */
export class Wiring {
  readonly events$ = new Subject<WireEvent>();
  private readonly levels = new Map<string, Value>();

  get(name: string): Value | undefined {
    return this.levels.get(name);
  }

  isOn(name: string): boolean {
    return this.levels.get(name) === true;
  }

  number(name: string): number {
    return Number(this.levels.get(name) ?? 0);
  }

  set(name: string, value: Value): void {
    if (this.levels.get(name) === value) return;
    this.levels.set(name, value);
    this.events$.next({ name, value });
  }

  /** A message: an event that leaves no level behind. */
  send(name: string, message: Value): void {
    this.events$.next({ name, value: message });
  }

  /** Each change or message from now on. */
  on$(name: string): Observable<Value> {
    return this.events$.pipe(
      filter((event) => event.name === name),
      map((event) => event.value),
    );
  }

  /** Whether a wire is on, now and at each change. */
  isOn$(name: string): Observable<boolean> {
    return defer(() =>
      this.on$(name).pipe(
        startWith(this.get(name)),
        map((value) => value === true),
        distinctUntilChanged(),
      ),
    );
  }
}
