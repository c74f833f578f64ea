import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { EMPTY, merge, type Observable, switchMap } from 'rxjs';
import { YamlFile } from '../../../harness/input/yaml-file.ts';
import { shippedFile } from '../../../harness/package-path.ts';
import type { TelegramFormat } from '../../../harness/wire/telegram/format.ts';
import { parseTelegramFormat, SHIPPED_FORMATS } from '../../../harness/wire/telegram/format-file.ts';
import { defineEquipment } from '../equipment.ts';
import type { Formats } from './computer.ts';
import { ACSES_DEFECTS } from './defects.ts';
import { recorder$ } from './recorder.ts';
import { SOUND } from './settings.ts';
import { unit$ } from './unit.ts';

const DARK = {
  'acses.alarm': false,
  'acses.dashes': false,
  'acses.civilSpeed': 0,
  'acses.signalSpeed': 0,
  'acses.governing': 'dark',
};
const BLANK_RECORDER = {
  'recorder.transponderTime': 0,
  'recorder.overrides': 0,
  'recorder.speed': 0,
  'recorder.aspect': 'dark',
};

function readFormat(path: string | undefined, shipped: string): TelegramFormat {
  return parseTelegramFormat(
    YamlFile.read(fs, path ?? fileURLToPath(shippedFile(`${SHIPPED_FORMATS}/${shipped}.yaml`))),
  );
}

/** An ACSES unit and its event recorder, wired to the cab signal unit by the vital link. */
export default defineEquipment({
  signals: [
    'acses.power',
    'acses.cutOut',
    'acses.vitalLinkCut',
    'acses.trainClass',
    'train.speed',
    'acses.transponder',
    'acses.radio',
    'acses.crewEntry',
    'crew.acknowledge',
    'crew.suppression',
    'crew.override',
    'acses.penalty',
    'recorder.transponder',
    ...Object.keys({ ...DARK, ...BLANK_RECORDER }),
  ],
  files: ['telegramFormat', 'radioFormat'],
  sound: SOUND,
  defects: ACSES_DEFECTS,
  install(surroundings, settings) {
    const { wiring, files } = surroundings;
    const formats: Formats = {
      transponder: readFormat(files?.telegramFormat, 'open'),
      radio: readFormat(files?.radioFormat, 'open-radio'),
    };
    const idle = (levels: object): Observable<never> => {
      for (const [name, value] of Object.entries({ ...DARK, ...levels })) wiring.set(name, value);
      return EMPTY;
    };
    const cutInOrOut = (cutOut: boolean): Observable<unknown> =>
      cutOut
        ? idle({ 'acses.penalty': false, 'vital.acsesOut': settings.reportsCutOut })
        : unit$(surroundings, settings, formats);
    const onOrOff = (powered: boolean): Observable<unknown> =>
      powered
        ? merge(recorder$(surroundings, settings), wiring.isOn$('acses.cutOut').pipe(switchMap(cutInOrOut)))
        : // Switched off stands for not fitted, so that the cab signal unit can be tested alone at 150 mph.
          idle({ 'acses.penalty': true, 'vital.acsesOut': false, ...BLANK_RECORDER });
    return wiring.isOn$('acses.power').pipe(switchMap(onOrOff)).subscribe();
  },
});
