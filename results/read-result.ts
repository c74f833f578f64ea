import fs from 'node:fs';
import { InputError } from '../harness/input/input-error.ts';
import { readText } from '../harness/input/text.ts';
import { FILES } from './files.ts';
import { fileOfRun, requireFormat } from './journal/reader.ts';
import type { RunResult } from './result.ts';

const MAX_MEGABYTES = 400;

function hasShape(result: Partial<RunResult>): boolean {
  const { verdict, startedAt, tests, benches, requirements, acceptance } = result;
  return (
    [verdict, startedAt].every((text) => typeof text === 'string') &&
    [tests, benches, requirements, acceptance?.gaps].every(Array.isArray) &&
    (tests ?? []).every(
      (test) => typeof test?.id === 'string' && [test.checks, test.findings].every(Array.isArray),
    )
  );
}

export function readResult(folder: string): RunResult {
  const path = fileOfRun(folder, FILES.result);
  const text = readText(fs, path, MAX_MEGABYTES);
  const damaged = new InputError(`${path}: this is not a run's result. Rebuild it with "cabbench report"`);
  let result: Partial<RunResult> | null;
  try {
    result = JSON.parse(text) as Partial<RunResult> | null;
  } catch {
    throw damaged;
  }
  if (result?.format === undefined) throw damaged;
  requireFormat(path, result.format);
  if (!hasShape(result)) throw damaged;
  return result as RunResult;
}
