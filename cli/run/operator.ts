import { createInterface } from 'node:readline';
import { firstValueFrom, fromEvent, map, type Observable, takeUntil } from 'rxjs';
import type { Operator } from '../../harness/bench/plan-bench.ts';
import { printable } from '../output.ts';

export interface Terminal {
  readonly input: NodeJS.ReadableStream & { readonly isTTY?: boolean };
  readonly output: { write(text: string): unknown };
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** A bare Enter confirms nothing, since it is too easily pressed twice. */
const DONE = /^(done|yes|y)(\s|$)/i;
const SKIP = /^(skip|no|n)(\s|$)/i;

/**
 * The person at the terminal, or undefined if the run is unattended. Without a `name`, the first prompt asks for one.
 * Prompts go to standard error, so that `--json` stays clean.
 */
export function terminalOperator(
  name?: string,
  { input, output, env }: Terminal = { input: process.stdin, output: process.stderr, env: process.env },
): Operator | undefined {
  // Answers from a pipe would put steps in the journal that nobody did.
  if (!input.isTTY || env.CI) return undefined;
  let by = name?.trim();
  let lines$: Observable<string> | undefined;
  let closed = false;

  function readLine(prompt: string, cancelled: AbortSignal): Promise<string | undefined> {
    if (closed || cancelled.aborted) return Promise.resolve(undefined);
    if (!lines$) {
      // It stays open, so that what is typed between two prompts is dropped. Ctrl-C stays a signal.
      const reader = createInterface({ input, terminal: false }).on('close', () => (closed = true));
      lines$ = fromEvent(reader, 'line', String).pipe(takeUntil(fromEvent(reader, 'close')));
    }
    const line$ = lines$.pipe(
      map((line) => line.trim()),
      takeUntil(fromEvent(cancelled, 'abort')),
    );
    const answer = firstValueFrom(line$, { defaultValue: undefined });
    output.write(prompt);
    return answer;
  }

  return {
    async ask(question, cancelled) {
      output.write(`\nOPERATOR  ${printable(question)}\n`);
      while (!by) {
        by = await readLine('  Your name, for the journal: ', cancelled);
        if (by === undefined) return undefined;
      }
      for (;;) {
        const answer = await readLine('  Type "done", and any note, or "skip": ', cancelled);
        if (answer === undefined || SKIP.test(answer)) return undefined;
        if (DONE.test(answer)) return { answer, by };
      }
    },
  };
}
