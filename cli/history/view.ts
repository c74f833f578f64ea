import { historyAgainst } from '../../results/history/history.ts';
import { sightingsOfStored } from '../../results/history/read-runs.ts';
import { type Sighting, sightingsOf } from '../../results/history/sightings.ts';
import { spreadsOf } from '../../results/history/spread.ts';
import { readResult } from '../../results/read-result.ts';
import type { RunResult } from '../../results/result.ts';
import { counted } from '../../results/wording.ts';
import { print, printJson } from '../output.ts';
import { TerminalView } from '../run/terminal-view.ts';
import { jsonView, type View } from '../run/view.ts';
import { printHistory, printHistoryJson, printSpreads } from './print-history.ts';

function tellSpreads({ tests }: RunResult, json: boolean): void {
  const spreads = spreadsOf(tests);
  if (json) return spreads.forEach((spread) => printJson({ type: 'spread', ...spread }));
  if (spreads.length > 0) print('\nSpread over the repeats:');
  printSpreads(spreads);
}

function tellChanges(baseline: readonly Sighting[], result: RunResult, json: boolean): void {
  const now = sightingsOf('this run', result);
  const histories = historyAgainst(baseline, now);
  if (json) return printHistoryJson(histories);
  const known = new Set(baseline.map(({ id }) => id));
  const unknown = now.filter(({ id }) => !known.has(id)).length;
  print(
    `\nAgainst the baseline${unknown > 0 ? `, which lacks ${counted(unknown, 'test')} of this run` : ''}:`,
  );
  printHistory(histories);
}

/**
 * A view that gives the spread of repeated tests, and the changes since a baseline, before the run's verdict.
 * The baseline is read now, so that a bad one is found before the run and not after it.
 */
export function viewFor({ json = false, baseline }: { json?: boolean; baseline?: string }): View {
  const before =
    baseline === undefined ? undefined : sightingsOfStored(baseline, 'the baseline', readResult(baseline));
  const view = json ? jsonView() : new TerminalView();
  return {
    runStarted: (start, bench) => view.runStarted(start, bench),
    notice: (text) => view.notice(text),
    testStarted: (title) => view.testStarted(title),
    testEnded: (test) => view.testEnded(test),
    runEnded(result, folder) {
      tellSpreads(result, json);
      if (before) tellChanges(before, result, json);
      view.runEnded(result, folder);
    },
  };
}
