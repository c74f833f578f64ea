import type { TelegramValues } from '../../../harness/wire/telegram/format.ts';
import type { SetMessage } from './set-reader.ts';

/** Where a set said the train was. A is always at the lower milepost, so the order of reading gives the direction. */
export class Fix {
  constructor(private readonly set: SetMessage) {}

  odometerAt(locationFt: unknown): number {
    const { values, atFt } = this.set;
    return atFt + (Number(locationFt) - Number(values.location)) * (values.transponder === 'a' ? 1 : -1);
  }

  isOnTrackOf(message: TelegramValues): boolean {
    return message.track === this.set.values.track;
  }

  isInDirectionOf(message: TelegramValues): boolean {
    return (message.direction === 'increasing') === (this.set.values.transponder === 'a');
  }
}
