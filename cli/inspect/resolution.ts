import type { Limit } from '../../harness/checks/verdict.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import type { Examination } from './examine-rig.ts';

export interface LimitReport {
  readonly requirement: string;
  readonly name: string;
  /** In seconds. */
  readonly limit: Limit;
  /** A true delay nearer than this to the limit may come out inconclusive. */
  readonly uncertaintySeconds: number;
  readonly resolvable: boolean;
}

/** Our default: a bench resolves a limit if it is ten times finer. */
const FINER_BY = 10;

/**
 * The width of a measured delay: its response's window, and its trigger's, which is a change or a stimulus. A spec
 * does not say which signals a limit is about, so this takes the slowest. Undefined if no input could be timed.
 */
export function uncertaintySeconds({ links, inputs }: Examination): number | undefined {
  const windowsMs = inputs.flatMap(({ windowMs }) => windowMs?.p99 ?? []);
  if (windowsMs.length === 0) return undefined;
  const responseMs = Math.max(...windowsMs);
  const triggerMs = Math.max(responseMs, ...links.flatMap(({ stimulusMs }) => stimulusMs ?? []));
  return Math.ceil(responseMs + triggerMs) / 1000;
}

/** The room that a limit leaves: between its ends, or from zero to its one end. */
function roomOf({ min, max }: Limit): number {
  return max === undefined ? Math.abs(min ?? 0) : Math.abs(max - (min ?? 0));
}

/** Every limit on a time, the tightest first. */
export function limitReports(spec: Spec, uncertaintySeconds: number): LimitReport[] {
  return spec.ids
    .flatMap((requirement) =>
      [...(spec.data.requirements.get(requirement)?.limits ?? [])]
        .filter(([, { unit }]) => unit === 's')
        .map(([name, { min, max }]) => ({ requirement, name, limit: { min, max }, uncertaintySeconds })),
    )
    .map((report) => {
      // A limit of "0 s or more" only puts two events in order, and has no size to compare.
      const room = roomOf(report.limit) || Infinity;
      return { ...report, resolvable: uncertaintySeconds * FINER_BY <= room };
    })
    .sort((a, b) => roomOf(a.limit) - roomOf(b.limit));
}
