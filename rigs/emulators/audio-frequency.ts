import { TrackWaveform } from '../../harness/wire/track-waveform.ts';
import { CodeReceiver, type ReceiverSettings, SOUND_RECEIVER } from './cab/receiver.ts';

export const AUDIO_SCAN_MS = 20;
const SAMPLE_RATE_HZ = 12_000;

/** A carrier keyed at 50 % duty. A level of 1 is what a transmitter at full power delivers over clear rails. */
export interface AudioSignal {
  readonly carrierHz: number;
  readonly rateHz: number;
  readonly level: number;
}

export function audioReceiver(settings: Partial<ReceiverSettings> & { carrierHz: number }): CodeReceiver {
  return new CodeReceiver({ ...SOUND_RECEIVER, sampleRateHz: SAMPLE_RATE_HZ, ...settings });
}

/** The wire into some receivers. They learn of a signal only by its samples. */
export class AudioFeed {
  private readonly waveform = new TrackWaveform(SAMPLE_RATE_HZ);
  private readonly block = new Float32Array((SAMPLE_RATE_HZ * AUDIO_SCAN_MS) / 1000);
  private signal: AudioSignal | undefined;

  constructor(
    private readonly receivers: readonly CodeReceiver[],
    private sampledMs: number,
  ) {}

  /** Carries the signal up to this instant. On a wall clock a scan can be late, and the rails did not wait. */
  carry(signal: AudioSignal, nowMs: number): void {
    const { carrierHz, rateHz, level } = signal;
    if (
      carrierHz !== this.signal?.carrierHz ||
      rateHz !== this.signal.rateHz ||
      level !== this.signal.level
    ) {
      const channel = { carrierHz, ratePpm: rateHz * 60, dutyPercent: 50, currentA: level };
      this.waveform.set({ channels: carrierHz > 0 && carrierHz < SAMPLE_RATE_HZ / 2 ? [channel] : [] });
      this.signal = signal;
    }
    for (; this.sampledMs + AUDIO_SCAN_MS / 2 < nowMs; this.sampledMs += AUDIO_SCAN_MS) {
      this.waveform.fill(this.block);
      for (const receiver of this.receivers) receiver.feed(this.block);
    }
  }
}
