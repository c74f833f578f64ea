import type { TestIdentity } from '../../harness/bench/journal-records.ts';
import type { Verdict } from '../../harness/checks/verdict.ts';
import type { Occasion } from '../../harness/recorded/scene.ts';
import { groupBy } from '../../results/group-by.ts';
import type { Tally } from '../../results/trace-ledger.ts';
import { counted, idRanges, marginWords, measuredWords } from '../../results/wording.ts';
import { print, printJson, printTable } from '../output.ts';

const VERDICTS = ['pass', 'inconclusive', 'fail'] as const;

interface TraceSummary {
  readonly verdict: Verdict;
  readonly reason?: string;
  readonly rows: number;
  readonly seconds: number;
  readonly tallies: ReadonlyMap<string, Tally>;
  readonly notApplied: ReadonlyMap<string, string>;
  readonly notes: readonly string[];
  readonly folder?: string;
}

export function printOccasion(identity: TestIdentity, { result }: Occasion, json: boolean): void {
  if (json) printJson({ type: 'test', ...identity, verdict: result.verdict, checks: [result] });
  else print(`${result.verdict.toUpperCase()}  ${identity.title}\n      ${result.summary}`);
}

export function printTraceSummary(summary: TraceSummary, json: boolean): void {
  const { verdict, reason, rows, seconds, notApplied, notes, folder } = summary;
  const tallies = [...summary.tallies].sort(([a], [b]) => (a < b ? -1 : 1));
  const totals = VERDICTS.map(
    (one) => [one, tallies.reduce((sum, [, { counts }]) => sum + (counts[one] ?? 0), 0)] as const,
  ).filter(([, count]) => count > 0);
  if (json) {
    for (const [requirement, { counts, worst }] of tallies)
      printJson({ type: 'requirement', requirement, verdict: worst.verdict, counts, worst });
    const counts = Object.fromEntries(totals);
    return printJson({
      type: 'run',
      verdict,
      reason,
      benchSeconds: seconds,
      rows,
      counts,
      notApplied: Object.fromEntries(notApplied),
      notes,
      folder,
    });
  }
  if (tallies.length > 0) {
    print();
    printTable([
      ['', ...VERDICTS, 'worst', 'margin'],
      ...tallies.map(([id, { counts, worst }]) => [
        id,
        ...VERDICTS.map((one) => String(counts[one] ?? 0)),
        measuredWords(worst),
        marginWords(worst),
      ]),
    ]);
  }
  print('\nNot applied:');
  for (const group of groupBy(notApplied, ([, why]) => why))
    print(`  ${idRanges(group.map(([id]) => id))}: ${group[0][1]}`);
  for (const note of [...notes, ...(reason === undefined ? [] : [reason])]) print(note);
  const found =
    totals.map(([one, count]) => `${count} ${one}`).join(', ') || 'no occasion to judge, which is no pass';
  print(`\n${verdict.toUpperCase()}  ${found}; ${counted(rows, 'row')} over ${seconds} s`);
  if (folder !== undefined) print(`Evidence: ${folder}`);
}
