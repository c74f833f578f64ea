import { describeInterval, describeLimit } from '../../harness/checks/wording.ts';
import { groupBy } from '../../results/group-by.ts';
import type { UnitHistory } from '../../results/history/history.ts';
import type { Spread } from '../../results/history/spread.ts';
import { describeCalm, sectionsOf } from '../../results/history/wording.ts';
import { counted } from '../../results/wording.ts';
import { print, printJson } from '../output.ts';

const MOST_ENTRIES = 10;

export function printHistory(histories: readonly UnitHistory[]): void {
  histories.forEach((history, index) => {
    const { unit, runs } = history;
    const firmware = [...new Set(runs.flatMap((run) => (run.otherUnit ? [] : (run.firmware ?? []))))].join(
      ', ',
    );
    if (index > 0) print();
    print(`${unit}: ${counted(runs.length, 'run')}${firmware && `, firmware ${firmware}`}`);
    const sections = sectionsOf(history);
    if (sections.length === 0) print(`  ${describeCalm(history)}`);
    for (const { heading, entries } of sections) {
      print(`  ${heading} (${entries.length})`);
      for (const { title, lines } of entries.slice(0, MOST_ENTRIES))
        print([`    ${title}`, ...lines].join('\n      '));
      if (entries.length > MOST_ENTRIES)
        print(`    and ${entries.length - MOST_ENTRIES} more; --json lists all`);
    }
  });
}

export function printHistoryJson(histories: readonly UnitHistory[]): void {
  for (const { changes, ...history } of histories) {
    printJson({ type: 'unit', ...history });
    for (const { type, ...change } of changes) printJson({ type, unit: history.unit, ...change });
  }
}

export function printSpreads(spreads: readonly Spread[]): void {
  for (const ofTest of groupBy(spreads, ({ id }) => id)) {
    print(`  ${ofTest[0].title}`);
    for (const spread of ofTest) {
      const { requirement, name, count, benches, mean, standardDeviation, unit, limit } = spread;
      print(
        `    ${requirement} ${name}: ${describeInterval(spread, unit)} in ${count} runs` +
          `${benches > 1 ? ` on ${benches} benches` : ''}; mean ${mean.toFixed(3)}, ` +
          `standard deviation ${standardDeviation.toFixed(3)}; limit ${describeLimit(limit, unit)}`,
      );
    }
  }
}
