import { countVerdicts, type RunResult, type TestResult } from '../../results/result.ts';
import type { BenchStart, RunStart } from '../../results/run-records.ts';
import { printJson } from '../output.ts';

/** How a run is shown while it goes on. */
export interface View {
  /** With no bench, the run has several. */
  runStarted(start: RunStart, bench?: BenchStart): void;
  notice(text: string): void;
  testStarted(title: string): void;
  testEnded(test: TestResult): void;
  runEnded(result: RunResult, folder: string): void;
}

export function jsonView(): View {
  return {
    runStarted: () => undefined,
    notice: (text) => printJson({ type: 'notice', text }),
    testStarted: () => undefined,
    testEnded: (test) => printJson({ type: 'test', ...test }),
    runEnded: ({ verdict, reason, benchSeconds, tests }, folder) =>
      printJson({ type: 'run', verdict, reason, benchSeconds, counts: countVerdicts(tests), folder }),
  };
}
