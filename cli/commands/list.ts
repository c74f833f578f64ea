import { readFileSync } from 'node:fs';
import { Argument, type Command } from 'commander';
import { defectsOf, loadEquipment } from '../../rigs/emulators/catalogue.ts';
import { loadRig, shippedRigs } from '../../rigs/load-rig.ts';
import { loadVocabulary } from '../../rigs/vocabulary.ts';
import { DEFAULT_SPEC, loadSpec, shippedSpecs } from '../../testplans/load-spec.ts';
import { jsonOption, print, printJson, printTable } from '../output.ts';
import { DEFAULT_RIG } from '../run/obtain-rig.ts';
import { loadPlans } from '../run/selection.ts';

type Row = Readonly<Record<string, string | number>>;

const KINDS: Readonly<Record<string, (spec: string) => Promise<Row[]> | Row[]>> = {
  async plans(spec) {
    const plans = await loadPlans([], { spec: loadSpec(spec), unit: (await loadRig(DEFAULT_RIG)).unit });
    return plans.map(({ name, tests }) => ({ name, tests: tests.length }));
  },
  rigs: () =>
    [...shippedRigs()].map(([name, path]) => ({
      name,
      about: /^# (.*)/.exec(readFileSync(path, 'utf8'))?.[1] ?? '',
    })),
  specs: () => shippedSpecs().map((name) => ({ name, requirements: loadSpec(name).ids.length })),
  requirements(name) {
    const spec = loadSpec(name);
    return spec.ids
      .map((id) => spec.requirement(id))
      .map(({ id, title, basis, source }) => ({ name: id, basis, title, source }));
  },
  async signals() {
    return [...(await loadVocabulary())].map(([name, { direction, type, unit, meaning = '' }]) => ({
      name,
      direction,
      holds: unit ?? type,
      meaning,
    }));
  },
  async defects() {
    return [...defectsOf(await loadEquipment())].map(([name, { requirement, summary }]) => ({
      name,
      requirement,
      summary,
    }));
  },
};

async function list(
  only: string | undefined,
  { spec, json }: { spec: string; json?: boolean },
): Promise<void> {
  for (const [kind, rowsOf] of Object.entries(KINDS).filter(([name]) => (only ?? name) === name)) {
    const rows = await rowsOf(spec);
    if (json) {
      for (const row of rows) printJson({ kind: kind.slice(0, -1), ...row });
    } else {
      const [, ...headings] = Object.keys(rows[0] ?? {});
      printTable([
        [kind, ...headings].map((word) => word.toUpperCase()),
        ...rows.map((row) => Object.values(row).map(String)),
      ]);
      print();
    }
  }
}

export function register(program: Command): void {
  program
    .command('list')
    .description('show what is shipped')
    .addArgument(new Argument('[kind]', 'one kind only').choices(Object.keys(KINDS)))
    .option('--spec <spec>', 'a shipped name or a file', DEFAULT_SPEC)
    .addOption(jsonOption())
    .action(list);
}
