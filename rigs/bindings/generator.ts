import { z } from 'zod';
import { quantity } from '../../harness/input/fields.ts';
import type { Unit } from '../../harness/signals/units.ts';
import type { TrackCode } from '../../harness/wire/track-code.ts';
import { defineBindingType } from '../binding-type.ts';
import { codeBinding } from './shared/code-binding.ts';

const DUTY_WITHOUT_SETTING_PERCENT = 50;

/** `track.code` as settings for a code generator. A rate of 0 is a steady carrier, and a current of 0 is off. */
export default defineBindingType({
  options: {
    channels: z
      .array(
        z.strictObject({
          carrier: quantity('Hz', { min: 1 }),
          rate: z.string(),
          current: z.string(),
          duty: z.string().optional(),
        }),
      )
      .min(1),
  },
  create({ options: { channels }, uses, error }) {
    const ports = new Map(
      channels.flatMap((channel, index) => {
        if (channels.findIndex(({ carrier }) => carrier === channel.carrier) < index) {
          throw error(['channels', index, 'carrier'], 'an earlier channel has this carrier');
        }
        const settings: [keyof typeof channel, string | undefined, Unit][] = [
          ['rate', channel.rate, 'ppm'],
          ['current', channel.current, 'A'],
          ['duty', channel.duty, '%'],
        ];
        return settings.flatMap(([key, signal, unit]) =>
          signal === undefined
            ? []
            : [[signal, uses(['channels', index, key], signal, { direction: 'output', unit })] as const],
        );
      }),
    );

    /** The settings, or why there are none. */
    const settingsFor = (code: TrackCode): Record<string, number> | string => {
      if (code.interference) return 'the code generator takes settings, and cannot add interference';
      const settings: Record<string, number> = {};
      for (const { carrierHz, ratePpm, currentA, dutyPercent } of code.channels) {
        const channel = channels.find(({ carrier }) => carrier === carrierHz);
        if (!channel) return `the code generator has no ${carrierHz} Hz channel`;
        const wanted: [string, number][] = [
          [channel.rate, ratePpm],
          [channel.current, currentA],
        ];
        if (channel.duty !== undefined) wanted.push([channel.duty, dutyPercent]);
        else if (ratePpm > 0 && dutyPercent !== DUTY_WITHOUT_SETTING_PERCENT)
          return 'the code generator has no duty setting';
        for (const [signal, value] of wanted) {
          if ((settings[signal] ?? value) !== value) return `the code generator's channels share ${signal}`;
          const refusal = ports.get(signal)?.refuses?.(value);
          if (refusal !== undefined) return refusal;
          settings[signal] = value;
        }
      }
      for (const { rate, current } of channels) {
        settings[rate] ??= 0;
        settings[current] ??= 0;
      }
      return settings;
    };

    return codeBinding(settingsFor, (settings, outputs) => outputs.drive(settings));
  },
});
