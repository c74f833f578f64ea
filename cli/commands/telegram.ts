import { type Command, Option } from 'commander';
import { quantityTrouble } from '../../harness/input/fields.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { parseQuantity } from '../../harness/signals/units.ts';
import { decodeTelegram, encodeTelegram } from '../../harness/wire/telegram/codec.ts';
import { carriesData, type DataField, type TelegramFormat } from '../../harness/wire/telegram/format.ts';
import { milepost } from '../../harness/world/layout/layout.ts';
import { passesOn } from '../../harness/world/layout/passes.ts';
import { routeOver } from '../../harness/world/layout/route.ts';
import { loadFormat, loadLayout, surveyOf } from '../../testplans/acses/survey.ts';
import { DEFAULT_SPEC, loadSpec } from '../../testplans/load-spec.ts';
import { EXIT, jsonOption, print, printError, printJson, printTable } from '../output.ts';

interface Options {
  readonly format?: string;
  readonly spec: string;
  readonly json?: boolean;
}

function formatOf({ format, spec }: Options): TelegramFormat {
  return format === undefined ? surveyOf(loadSpec(spec)).telegramFormat : loadFormat(format);
}

function valueOf(field: DataField | undefined, text: string): number | string {
  if (field?.kind !== 'number') return text;
  if (!field.unit) return /^[-+]?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
  const parsed = parseQuantity(text);
  if (parsed?.unit === field.unit) return parsed.value;
  throw new InputError(`${field.name}: ${quantityTrouble(text, field.unit)}`);
}

function encode(assignments: readonly string[], options: Options): void {
  const format = formatOf(options);
  const fields = format.fields.filter(carriesData);
  const given = new Map<string, number | string>();
  for (const assignment of assignments) {
    const [, name, text = ''] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    if (name === undefined)
      throw new InputError(`write "${assignment}" as FIELD=VALUE, such as restriction-distance=5000ft`);
    if (given.has(name)) throw new InputError(`${name}: this field is given twice`);
    given.set(
      name,
      valueOf(
        fields.find((field) => field.name === name),
        text,
      ),
    );
  }
  const blanks = fields.map((field) => [
    field.name,
    field.kind === 'number' ? 0 : [...field.codes.keys()][0],
  ]);
  const hex = encodeTelegram(format, Object.fromEntries([...blanks, ...given]));
  if (options.json) printJson({ hex });
  else print(hex);
}

function decode(words: readonly string[], options: Options): void {
  const format = formatOf(options);
  const decoded = decodeTelegram(format, words.join(' '));
  const { values } = decoded;
  if (!values) process.exitCode = EXIT.usage;
  if (options.json) return printJson(decoded);
  if (!values) return printError(`the telegram is refused: ${decoded.refusal}`);
  const unitOf = (field: DataField): string =>
    field.kind === 'number' && field.unit ? ` ${field.unit}` : '';
  printTable(
    format.fields.filter(carriesData).map((field) => [field.name, `${values[field.name]}${unitOf(field)}`]),
  );
}

function list(nameOrPath: string, options: Options): void {
  const spec = loadSpec(options.spec);
  const format = formatOf(options);
  const passes = passesOn(
    routeOver(loadLayout(spec, nameOrPath), 'increasing'),
    surveyOf(spec).rules,
    format,
  );
  if (options.json) {
    for (const { set, transponder, atFt, telegram } of passes)
      printJson({ set, transponder, locationFt: atFt, hex: telegram, ...decodeTelegram(format, telegram) });
  } else {
    const rows = passes.map(({ set, transponder, atFt, telegram }) => [
      `${set}${transponder.toUpperCase()}`,
      milepost(atFt),
      telegram,
    ]);
    printTable([['TRANSPONDER', 'PLACE', 'TELEGRAM'], ...rows]);
  }
}

export function register(program: Command): void {
  const telegram = program.command('telegram').description('encode and decode ACSES transponder telegrams');
  const subcommand = (name: string, description: string): Command =>
    telegram
      .command(name)
      .description(description)
      .addOption(
        new Option(
          '--format <format>',
          "the telegram's layout: open, open-radio or a file (default: the spec's)",
        ),
      )
      .option('--spec <spec>', 'a shipped name or a file', DEFAULT_SPEC)
      .addOption(jsonOption());
  subcommand('encode', 'make a telegram. A field that is left out is 0, or the first of its names')
    .argument('[field=value...]', 'such as set=7 restriction-type=curve restriction-distance=5000ft')
    .action(encode);
  subcommand('decode', 'check a telegram and show its fields')
    .argument('<hex...>', 'the telegram')
    .action(decode);
  subcommand('list', 'check a track layout and show the telegram of each transponder')
    .argument('<layout>', 'a shipped name or a file')
    .action(list);
}
