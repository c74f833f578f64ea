import { InputError } from '../../../harness/input/input-error.ts';
import { QUOTED, type Statement, unquote } from './statements.ts';

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;

/** In a shape, `#` captures a number, `$` quoted text, and a space stands for any number of spaces. */
function form(shape: string, example: string): { pattern: RegExp; example: string } {
  const source = shape.replace(/ +/g, ' *').replaceAll('#', `(${NUMBER})`).replaceAll('$', `(${QUOTED})`);
  return { pattern: new RegExp(`^${source}$`), example };
}

/** The statements that say how frames are coded. The others are skipped. */
const FORMS = {
  BO_: form(String.raw`(\d+)\b ([^\s:]+) : (\d+)\b (\S*)(?:\s.*)?`, '291 Status: 8 Unit'),
  SG_: form(
    String.raw`([^\s:]+)(?:\s (M|m\d+M?|m))? : (\d+) \| (\d+) @ ([01]) ([-+]) \( # , # \) \[ # \| # \] $[^"|]*`,
    'Speed : 0|16@1+ (0.01,0) [0|250] "km/h" Bench',
  ),
  SIG_VALTYPE_: form(String.raw`(\d+)\b ([^\s:]+)[\s:]+([012])`, '291 Speed : 1;'),
  SG_MUL_VAL_: form(String.raw`(\d+)\b (\S+)\s (\S+)\s ((?:\d+ - \d+\b[\s,]*)+)`, '291 Speed Page 1-1, 4-6;'),
  VAL_: form(String.raw`(?:(\d+)\s )?([^\s"]+)(?:\s([^]*))?`, '291 Aspect 0 "Restricting" 1 "Approach";'),
  VAL_TABLE_: form(String.raw`([^\s"]+)(?:\s([^]*))?`, 'Aspects 0 "Restricting" 1 "Approach";'),
  BA_DEF_: form(String.raw`(?:\w+ )?$ (\w+)\b([^]*)`, 'BO_ "GenMsgCycleTime" INT 0 10000;'),
  BA_DEF_DEF_: form(String.raw`$([^]*)`, '"GenMsgCycleTime" 0;'),
  BA_: form(String.raw`$ (?:BO_ (\d+)\b|SG_ (\d+)\b ([^\s"]+))?([^]*)`, '"GenMsgCycleTime" BO_ 291 100;'),
};
export type Keyword = keyof typeof FORMS;

const NAMED_VALUE = new RegExp(` *(${NUMBER}) *(${QUOTED})`, 'gy');

export function isUsed(keyword: string): keyword is Keyword {
  return Object.hasOwn(FORMS, keyword);
}

function malformed(path: string, { keyword, body, line }: Statement): InputError {
  const hint = /\([^,)]*,[^,)]*,|\[[^\]]*,/.test(body.slice(0, 200))
    ? ' Numbers take a decimal point, not a comma.'
    : '';
  const { example } = FORMS[keyword as Keyword];
  return new InputError(`${path}:${line}: this ${keyword} is not of the form ${keyword} ${example}${hint}`);
}

/** What the statement's form captures. A part that was left out is empty. */
export function fieldsOf(path: string, statement: Statement, keyword: Keyword): string[] {
  const match = FORMS[keyword].pattern.exec(statement.body);
  if (!match) throw malformed(path, statement);
  return match.slice(1).map((field: string | undefined) => field?.trim() ?? '');
}

export function valueTable(path: string, statement: Statement, entries: string): Map<number, string> {
  const names = new Map<number, string>();
  let used = 0;
  for (const [entry, raw, name = ''] of entries.matchAll(NAMED_VALUE)) {
    names.set(Number(raw), unquote(name));
    used += entry.length;
  }
  if (used < entries.length) throw malformed(path, statement);
  return names;
}
