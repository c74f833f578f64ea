import { InputError } from '../../harness/input/input-error.ts';
import { sameValue } from '../../harness/signals/value.ts';
import { Demodulator, MIN_SAMPLE_RATE_HZ } from '../../harness/wire/eot/demodulator.ts';
import type { Heard } from '../../harness/wire/eot/frame-finder.ts';
import { openWav } from '../wav/wav-file.ts';

/** Longer than any frame goes on after its sync, so every channel has had its say by then. */
const HOLD_SECONDS = 0.25;
/** Shorter than any frame, so a true repeat is never taken for another channel's copy. */
const SAME_MOMENT_SECONDS = 0.02;

function isCopy(a: Heard, b: Heard): boolean {
  return (
    Math.abs(a.seconds - b.seconds) < SAME_MOMENT_SECONDS && sameValue({ ...a.message }, { ...b.message })
  );
}

/** The messages in a WAV file in order of time. One that is on several channels comes once. */
export function* readRecording(path: string, channel?: number): Generator<Heard> {
  const { sampleRateHz, channels, blocks } = openWav(path, channel);
  if (sampleRateHz < MIN_SAMPLE_RATE_HZ)
    throw new InputError(
      `${path}: ${sampleRateHz} samples a second cannot hold the modem's tones. Record at ${MIN_SAMPLE_RATE_HZ} or more`,
    );
  const demodulators = channels.map(() => new Demodulator(sampleRateHz));
  const held: Heard[] = [];
  const hold = (found: readonly Heard[]): void => {
    for (const heard of found) if (!held.some((other) => isCopy(heard, other))) held.push(heard);
    held.sort((a, b) => a.seconds - b.seconds);
  };

  let readSeconds = 0;
  for (const block of blocks) {
    hold(demodulators.flatMap((demodulator, index) => demodulator.push(block[index] ?? [])));
    readSeconds += (block[0]?.length ?? 0) / sampleRateHz;
    yield* held.splice(0, held.filter(({ seconds }) => seconds < readSeconds - HOLD_SECONDS).length);
  }
  hold(demodulators.flatMap((demodulator) => demodulator.end()));
  yield* held;
}
