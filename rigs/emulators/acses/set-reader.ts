import { decodeTelegram } from '../../../harness/wire/telegram/codec.ts';
import type { TelegramFormat, TelegramValues } from '../../../harness/wire/telegram/format.ts';
import type { Settings } from './settings.ts';

/** A transponder's partner must follow within this distance. */
const PARTNER_WITHIN_FT = 100;
/** The part of the linking window that does not grow with the distance. */
const WINDOW_BASE_FT = 50;

/** The message that a set has for this train, and the odometer where it was read. */
export interface SetMessage {
  readonly values: TelegramValues;
  readonly atFt: number;
}

export type Finding = SetMessage | 'missing';

interface Link {
  readonly fromFt: number;
  readonly toFt: number;
}

function withoutCrc(format: TelegramFormat): TelegramFormat {
  const fields = format.fields.map((field) =>
    field.kind === 'crc' ? { ...field, kind: 'number' as const, step: 1, signed: false } : field,
  );
  return { ...format, fields };
}

/** Pairs telegrams into sets, and holds each set to where the last one said it would be. */
export class SetReader {
  private readonly format: TelegramFormat;
  private first: SetMessage | undefined;
  private link: Link | undefined;

  constructor(
    private readonly settings: Settings,
    format: TelegramFormat,
  ) {
    this.format = settings.checksCrc ? format : withoutCrc(format);
  }

  read(telegram: string, odometerFt: number): Finding | undefined {
    const { values } = decodeTelegram(this.format, telegram);
    // A damaged telegram leaves its partner alone, or its window empty, and is noticed that way.
    if (!values) return undefined;
    const { first } = this;
    const second = { values, atFt: odometerFt };
    if (!first || first.values.set !== values.set || first.values.transponder === values.transponder) {
      this.first = second;
      return undefined;
    }
    this.first = undefined;
    const { messageOf } = this.settings;
    const takesSecond = messageOf === 'last' || (messageOf === 'a' && values.transponder === 'a');
    return this.linked(takesSecond ? second : first);
  }

  /** Notices what should have been read by now, and was not. */
  travel(odometerFt: number): Finding | undefined {
    const { first, link } = this;
    if (first) {
      if (odometerFt - first.atFt <= PARTNER_WITHIN_FT) return undefined;
      this.first = undefined;
      if (!this.settings.needsBothTransponders) return this.linked(first);
      return first.values['set-type'] === 'portable' ? 'missing' : this.lost();
    }
    return link && odometerFt > link.toFt ? this.lost() : undefined;
  }

  private lost(): Finding {
    this.link = undefined;
    return 'missing';
  }

  private linked(message: SetMessage): Finding {
    const { link, settings } = this;
    const { values, atFt } = message;
    if (values['set-type'] === 'portable') {
      if (settings.portableResetsLinking) this.link = undefined;
      return message;
    }
    if (link && atFt < link.fromFt && !settings.takesEarlySets) return this.lost();
    const nextFt = Number(values['next-set-distance']);
    const slackFt = WINDOW_BASE_FT + (nextFt * settings.linkingWindowPercent) / 100;
    this.link =
      nextFt > 0
        ? {
            fromFt: atFt + nextFt - slackFt,
            toFt: atFt + nextFt + slackFt,
          }
        : undefined;
    return message;
  }
}
