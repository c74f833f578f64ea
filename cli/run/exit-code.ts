import type { RunResult } from '../../results/result.ts';
import { EXIT } from '../output.ts';

const ABORTED_WITHOUT_SIGNAL = 130;

export function exitCodeOf({ verdict }: Pick<RunResult, 'verdict'>, signalCode?: number): number {
  if (verdict === 'aborted') return signalCode ?? ABORTED_WITHOUT_SIGNAL;
  return verdict === 'not-run' ? EXIT.usage : EXIT[verdict];
}
