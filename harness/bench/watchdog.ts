import { defer, exhaustMap, type Observable, timeout } from 'rxjs';
import { messageOf } from '../input/input-error.ts';
import type { Rig } from './rig.ts';

/** Toggles the rig's watchdog output, if it has one. The function that it gives stops that, and leaves it off. */
export function feedWatchdog(
  rig: Rig,
  fail: (cause: string, link: string) => void,
): (() => Promise<void>) | undefined {
  const { watchdog, ports, links, clock } = rig;
  const rigLink = watchdog && links.find(({ name }) => name === ports.get(watchdog.signal)?.link);
  if (!rigLink) return undefined;
  // Straight to the link: thousands of toggles would tell a reader of the trace nothing.
  const write = (level: boolean): Observable<void> =>
    defer(() => rigLink.link.write({ [watchdog.signal]: level })).pipe(timeout(2 * rigLink.timeoutMs, clock));
  const error = (cause: unknown): void =>
    fail(`the watchdog could not be driven: ${messageOf(cause)}`, rigLink.name);
  const feeding = clock
    .ticks(watchdog.periodMs)
    .pipe(exhaustMap((_, count) => write(count % 2 === 0)))
    .subscribe({ error });
  return () => {
    feeding.unsubscribe();
    return clock.first(write(false)).catch(error);
  };
}
