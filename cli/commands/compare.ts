import type { Command } from 'commander';
import { both, compareRuns, type Comparison, type Pair } from '../../results/compare.ts';
import { comparisonPage } from '../../results/compare-page.ts';
import { readResult } from '../../results/read-result.ts';
import type { RequirementResult } from '../../results/result.ts';
import { describeUnits } from '../../results/unit-identity.ts';
import { marginWords, measuredWords, STATUS_WORDS } from '../../results/wording.ts';
import { writeNew } from '../files/write-new.ts';
import { jsonOption, print, printJson, printTable } from '../output.ts';

function printAsJson({ runs, cautions, requirements, tests }: Comparison, folders: Pair<string>): void {
  for (const { id, sides } of requirements) {
    const [a, b] = both(sides, (side) => (side ? { status: side.status, worst: side.worst } : null));
    printJson({ type: 'requirement', requirement: id, a, b });
  }
  for (const {
    id,
    title,
    verdicts: [a, b],
  } of tests)
    printJson({ type: 'test', id, title, a, b });
  const [a, b] = runs.map(({ verdict, unit, emulated, spec, acceptance }, index) => ({
    folder: folders[index],
    verdict,
    unit,
    emulated,
    spec,
    complete: acceptance.complete,
  }));
  printJson({ type: 'comparison', a, b, cautions });
}

function cells(side: RequirementResult | undefined): string[] {
  const { status, worst } = side ?? {};
  return [
    status ? STATUS_WORDS[status] : 'not in its spec',
    worst ? measuredWords(worst) : '',
    worst ? marginWords(worst) : '',
  ];
}

function printForPeople({ runs, cautions, requirements, tests }: Comparison, folders: Pair<string>): void {
  runs.forEach((run, index) => {
    const unit = `${describeUnits(run)}${run.emulated ? ' (emulated)' : ''}`;
    print(`${'AB'[index]}  ${run.verdict.toUpperCase()}  ${folders[index]}: ${unit}; spec ${run.spec}`);
  });
  cautions.forEach((caution) => print(caution));
  print();
  printTable([
    ['', 'A', 'worst', 'margin', '|', 'B', 'worst', 'margin'],
    ...requirements.map(({ id, sides: [a, b] }) => [id, ...cells(a), '|', ...cells(b)]),
  ]);
  print(
    tests.length > 0
      ? '\nTests whose verdicts differ, A then B:'
      : '\nNo test that both have differs in its verdict.',
  );
  printTable(tests.map(({ title, verdicts }) => [...verdicts.map(String), title]));
}

function compare(a: string, b: string, { out, json }: { out?: string; json?: boolean }): void {
  const comparison = compareRuns(both([a, b], readResult));
  if (out !== undefined) writeNew(out, [comparisonPage(comparison, [a, b])]);
  (json ? printAsJson : printForPeople)(comparison, [a, b]);
}

export function register(program: Command): void {
  program
    .command('compare')
    .description('show two runs, or two units, side by side')
    .argument('<a>', "a run's folder")
    .argument('<b>', 'another')
    .option('--out <file>', 'also write the comparison as a new HTML page')
    .addOption(jsonOption())
    .action(compare);
}
