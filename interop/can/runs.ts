import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

export const PYTHON_UNIT = fileURLToPath(new URL('python_can_unit.py', import.meta.url));

export function readRun(folder) {
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const journal = read('journal.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const { verdict, tests } = JSON.parse(read('result.json'));
  return { verdict, tests, ofType: (type) => journal.filter((record) => record.type === type) };
}

/** The run ended as the bench's error, on the link `bus`, with no pass and no blame for the unit. Gives the fault. */
export function expectBenchError(code, run, cause) {
  const [fault] = run.ofType('fault');
  expect(fault?.cause).to.match(cause);
  expect([code, fault.link, run.verdict, ...run.tests.map(({ verdict }) => verdict)]).to.deep.equal([
    4,
    'bus',
    'error',
    'error',
  ]);
  expect(run.tests[0].checks.map(({ verdict }) => verdict)).not.to.include.oneOf(['pass', 'fail']);
  return fault;
}
