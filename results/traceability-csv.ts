import Papa from 'papaparse';
import type { RunResult } from './result.ts';
import { describeUnits } from './unit-identity.ts';
import { specLimitWords } from './wording.ts';

/** A spreadsheet takes text that starts like this for a formula, whatever lines follow. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;
const BYTE_ORDER_MARK = '\uFEFF';
/** A spreadsheet's cell holds 32,767 characters. */
const LONGEST_CELL = 30_000;

function listed(ids: readonly string[]): string {
  const text = ids.join(' ');
  return text.length <= LONGEST_CELL ? text : `${text.slice(0, text.lastIndexOf(' ', LONGEST_CELL))} …`;
}

export function traceabilityCsv(result: RunResult): string {
  const rows = result.requirements.map(
    ({ id, title, source, basis, limits, status, omitted, tests, checks, worst }) => ({
      requirement: id,
      title,
      source,
      basis,
      limits: Object.entries(limits)
        .map((entry) => `${specLimitWords(entry)} (${entry[1].basis})`)
        .join('; '),
      status: omitted && status === 'not-run' ? 'omitted' : status,
      tests: tests.length,
      checks,
      worst_margin: worst?.margin,
      measured_min: worst?.measured?.min,
      measured_max: worst?.measured?.max,
      measured_unit: worst?.measured?.unit,
      worst_check: worst?.summary,
      worst_test: worst?.test,
      unit_under_test: describeUnits(result),
      emulated: result.emulated,
      test_ids: listed(tests),
    }),
  );
  // The mark tells Excel that the file is UTF-8.
  return `${BYTE_ORDER_MARK}${Papa.unparse(rows, { escapeFormulae: FORMULA })}\r\n`;
}
