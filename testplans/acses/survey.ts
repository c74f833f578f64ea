import fs from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { quantity } from '../../harness/input/fields.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { suggest } from '../../harness/input/suggest.ts';
import { YamlFile } from '../../harness/input/yaml-file.ts';
import { isPath, shippedFile } from '../../harness/package-path.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import type { TelegramFormat } from '../../harness/wire/telegram/format.ts';
import { parseTelegramFormat, SHIPPED_FORMATS } from '../../harness/wire/telegram/format-file.ts';
import type { BrakingRule } from '../../harness/world/braking-distance.ts';
import type { BrakingRules } from '../../harness/world/layout/approach.ts';
import type { Layout } from '../../harness/world/layout/layout.ts';
import { parseLayout } from '../../harness/world/layout/layout-file.ts';

const SHIPPED = { 'telegram format': SHIPPED_FORMATS, layout: 'testplans/layouts' };

/** What the spec says about how trains brake and how the track speaks to them. */
export interface Survey {
  readonly rules: BrakingRules;
  readonly telegramFormat: TelegramFormat;
  readonly radioFormat: TelegramFormat;
}

function within(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path);
}

function open(kind: keyof typeof SHIPPED, nameOrPath: string, folder: string): YamlFile {
  if (isPath(nameOrPath)) return YamlFile.read(fs, within(folder, nameOrPath));
  const shipped = fileURLToPath(shippedFile(SHIPPED[kind]));
  const names = fs.readdirSync(shipped).map((file) => basename(file, '.yaml'));
  if (names.includes(nameOrPath)) return YamlFile.read(fs, join(shipped, `${nameOrPath}.yaml`));
  throw new InputError(`there is no shipped ${kind} "${nameOrPath}". ${suggest(nameOrPath, names)}`);
}

export function loadFormat(nameOrPath: string, folder = '.'): TelegramFormat {
  return parseTelegramFormat(open('telegram format', nameOrPath, folder));
}

export function loadLayout(spec: Spec, nameOrPath: string, folder = '.'): Layout {
  const file = open('layout', nameOrPath, folder);
  const layout = parseLayout(file, (path) => YamlFile.read(fs, within(dirname(file.path), path)));
  const aspects = spec.codes.aspects.map(({ name }) => name);
  layout.blocks.forEach(({ code }, index) => {
    if (!aspects.includes(code))
      throw file.error(['blocks', index, 'code'], `there is no aspect "${code}". ${suggest(code, aspects)}`);
  });
  return layout;
}

export function surveyOf(spec: Spec): Survey {
  const [acs01, acs02] = [spec.requirement('ACS-01'), spec.requirement('ACS-02')];
  const rate = quantity('mph/s', { min: 0.1, max: 10 });
  const rates = acs02.table(
    'deceleration',
    z.strictObject({ tilting: rate, passenger: rate, freight: rate }),
  );
  const rule = (rateMphPerS: number): BrakingRule => ({
    rateMphPerS,
    safetyPercent: acs02.figure('safetyFactor', '%'),
    reactionS: acs02.figure('reactionTime', 's'),
  });
  const format = (name: string): TelegramFormat =>
    loadFormat(acs01.table(name, z.string()), dirname(acs01.fileOf(name)));
  return {
    rules: { tilting: rule(rates.tilting), passenger: rule(rates.passenger), freight: rule(rates.freight) },
    telegramFormat: format('telegramFormat'),
    radioFormat: format('radioFormat'),
  };
}
