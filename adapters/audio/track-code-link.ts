import { defer, map, type Observable } from 'rxjs';
import type { Link, LinkEvent } from '../../harness/signals/link.ts';
import type { Value, Values } from '../../harness/signals/value.ts';
import { NO_CODE, type TrackCode } from '../../harness/wire/track-code.ts';
import { peakCurrentA, TrackWaveform } from '../../harness/wire/track-waveform.ts';
import { PcmPlayer, type PlayerSettings } from './pcm-player.ts';

/** Plays `track.code` through a sound card and an amplifier. It plays silence until the first write. */
export class TrackCodeLink implements Link {
  readonly events$: Observable<LinkEvent>;
  readonly endpoints: readonly string[];
  private readonly waveform: TrackWaveform;
  private readonly player: PcmPlayer;

  /** `fullScaleA` is the peak rail current that a full-scale sample gives. */
  constructor(
    settings: PlayerSettings,
    private readonly fullScaleA: number,
  ) {
    this.waveform = new TrackWaveform(settings.sampleRateHz);
    this.player = new PcmPlayer(settings, (block) => {
      this.waveform.fill(block);
      block.forEach((currentA, index) => (block[index] = currentA / fullScaleA));
    });
    this.endpoints = [this.player.endpoint];
    this.events$ = this.player.faults$.pipe(map((cause) => ({ kind: 'fault', cause })));
  }

  sourceOf(): string {
    return 'player';
  }

  refuses(_signal: string, value: Value): string | undefined {
    const code = value as TrackCode;
    const { sampleRateHz } = this.waveform;
    const peakA = peakCurrentA(code, sampleRateHz);
    if (peakA > this.fullScaleA)
      return `this code peaks at ${peakA.toFixed(1)} A, and the amplifier clips at ${this.fullScaleA} A`;
    const frequencies = [
      ...code.channels.map(({ carrierHz }) => carrierHz),
      ...(code.interference?.tones ?? []).map(({ hz }) => hz),
    ];
    const highestHz = Math.max(...frequencies);
    return highestHz < sampleRateHz / 2
      ? undefined
      : `${highestHz} Hz needs a sample rate above ${2 * highestHz} Hz`;
  }

  open(): Promise<void> {
    return this.player.open();
  }

  write(values: Values): Observable<void> {
    return defer(() => {
      this.waveform.set((values['track.code'] ?? NO_CODE) as TrackCode);
      return this.player.handedOver$(this.player.position);
    });
  }

  close(): Promise<void> {
    return this.player.close();
  }
}
