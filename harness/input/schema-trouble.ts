import type { z } from 'zod';
import { suggest } from './suggest.ts';

export type Path = readonly PropertyKey[];

interface Trouble {
  readonly path: Path;
  readonly cause: string;
}

const MOST_REPORTED = 10;
const MISSING = 'this is missing. Add it';
const TYPE_WORDS: Readonly<Record<string, string>> = {
  object: 'keys and values',
  record: 'keys and values',
  array: 'a list',
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

/** One line for each unknown key. Only while zod is raising the issue can we see which keys were allowed. */
export function unknownKeyMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'unrecognized_keys') return undefined;
  const known = Object.keys((issue.inst as { shape?: object } | undefined)?.shape ?? {});
  return issue.keys.map((key) => `unknown key. ${suggest(key, known)}`).join('\n');
}

function shown(input: unknown): string {
  if (input === null) return 'nothing';
  if (typeof input === 'object') return Array.isArray(input) ? 'a list' : 'keys and values';
  return JSON.stringify(input).slice(0, 60);
}

function explainIssue(issue: z.core.$ZodIssue): Trouble[] {
  const { path } = issue;
  const say = (cause: string): Trouble[] => [{ path, cause }];
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.map((key, index) => ({
        path: [...path, key],
        cause: issue.message.split('\n')[index] ?? '',
      }));
    case 'invalid_type': {
      if (issue.input === undefined) return say(MISSING);
      const quoted =
        issue.expected === 'number' && typeof issue.input === 'string' && /^-?\d+(\.\d+)?$/.test(issue.input);
      const fix = quoted ? '. Remove the quotes' : '';
      return say(
        `expected ${TYPE_WORDS[issue.expected] ?? issue.expected}, found ${shown(issue.input)}${fix}`,
      );
    }
    case 'invalid_value':
      if (issue.input === undefined) return say(`${MISSING}, as one of: ${issue.values.join(', ')}`);
      return say(
        `${shown(issue.input)} is not allowed. ${suggest(String(issue.input), issue.values.map(String))}`,
      );
    case 'invalid_key':
      return say(issue.issues[0]?.message ?? issue.message);
    case 'invalid_union': {
      if (issue.input === undefined) return say(MISSING);
      if (issue.input === null) return say('this has no value. Give it one, or remove it');
      // The form that the user meant is the one that got past its outermost type.
      const meant = issue.errors.find((issues) =>
        issues.some((one) => one.code !== 'invalid_type' || one.path.length > 0),
      );
      if (!meant)
        return say(issue.errors.length > 0 ? `${shown(issue.input)} does not belong here` : issue.message);
      return meant.flatMap(explainIssue).map((inner) => ({ ...inner, path: [...path, ...inner.path] }));
    }
    default:
      return say(issue.message);
  }
}

/** Missing keys come last, since a misspelt key is what usually explains them. */
export function explainIssues(issues: readonly z.core.$ZodIssue[]): Trouble[] {
  const isMissing = ({ cause }: Trouble): number => Number(cause.startsWith(MISSING));
  return issues
    .flatMap(explainIssue)
    .sort((a, b) => isMissing(a) - isMissing(b))
    .slice(0, MOST_REPORTED);
}
