import { defer, map, merge, type Observable, Subject, Subscription } from 'rxjs';
import type { Link, LinkEvent } from '../../harness/signals/link.ts';
import type { Values } from '../../harness/signals/value.ts';
import { AIR_FORMATS, BITS_PER_SECOND } from '../../harness/wire/eot/air-format.ts';
import { Demodulator } from '../../harness/wire/eot/demodulator.ts';
import type { Heard } from '../../harness/wire/eot/frame-finder.ts';
import { airTimeMs, encodeFrame } from '../../harness/wire/eot/frame.ts';
import type { EotDirection } from '../../harness/wire/eot/message.ts';
import { modulate } from '../../harness/wire/eot/modulator.ts';
import { firstSound } from './first-sound.ts';
import { PcmPlayer, type PlayerSettings } from './pcm-player.ts';
import type { Microphone } from './recorder-process.ts';
import { RecordingTime } from './recording-time.ts';

const SOURCE = 'recorder';
/** The demodulator gives a message within this of its last bit, so silence is known only up to so long ago. */
const DECODING_MS = 10;
/** A sender's clock may be a little off, and a frame's end is worked out from its sync. */
const END_ERROR_MS = 2;

export interface EotCable {
  readonly microphone: Microphone;
  /** The signal for what the unit sends. What we play may echo, so the other direction is not reported. */
  readonly input: string;
  readonly hears: EotDirection;
  /** Of what we play, with full scale at 1. */
  readonly peak: number;
}

/** A modem in software, on a sound card that is cabled to one end-of-train unit. */
export class EotLink implements Link {
  readonly events$: Observable<LinkEvent>;
  readonly endpoints: readonly string[];
  private readonly own$ = new Subject<LinkEvent>();
  private readonly player: PcmPlayer;
  private readonly demodulator: Demodulator;
  private readonly time = new RecordingTime();
  private readonly listening = new Subscription();
  private unplayed = new Float32Array();

  constructor(
    private readonly settings: PlayerSettings,
    private readonly cable: EotCable,
  ) {
    this.demodulator = new Demodulator(settings.sampleRateHz);
    this.player = new PcmPlayer(settings, (block) => {
      block.fill(0).set(this.unplayed.subarray(0, block.length));
      this.unplayed = this.unplayed.subarray(block.length);
    });
    this.endpoints = [this.player.endpoint, cable.microphone.endpoint];
    const faults$ = merge(this.player.faults$, cable.microphone.faults$);
    this.events$ = merge(this.own$, faults$.pipe(map((cause): LinkEvent => ({ kind: 'fault', cause }))));
  }

  sourceOf(): string {
    return SOURCE;
  }

  async open(): Promise<void> {
    const { microphone } = this.cable;
    const { clock } = this.settings;
    await this.player.open();
    this.listening.add(microphone.samples$.subscribe((samples) => this.hear(samples)));
    await microphone.start();
    const signs$ = merge(microphone.samples$, microphone.faults$);
    const first = await firstSound(clock, signs$, 'the recorder gave nothing');
    if (typeof first === 'string') throw new Error(first);
  }

  /** Confirms a frame when its first bit has been played. */
  write(values: Values): Observable<void> {
    return defer(() => {
      const { clock, sampleRateHz } = this.settings;
      const frame = Object.values(values).join('');
      const [earlier, sound] = [
        this.unplayed,
        modulate(frame, sampleRateHz).map((level) => level * this.cable.peak),
      ];
      this.unplayed = new Float32Array(earlier.length + sound.length);
      this.unplayed.set(earlier);
      this.unplayed.set(sound, earlier.length);
      this.own$.next({ kind: 'frame', at: clock.now(), direction: 'sent', protocol: 'eot', data: frame });
      return this.player.handedOver$(this.player.position + earlier.length);
    });
  }

  async close(): Promise<void> {
    this.listening.unsubscribe();
    await Promise.allSettled([this.cable.microphone.stop(), this.player.close()]);
  }

  private hear(samples: Float32Array): void {
    const { time } = this;
    const { clock, sampleRateHz, timeoutMs } = this.settings;
    time.add((1000 * samples.length) / sampleRateHz, clock.now());
    if (time.unevennessMs > timeoutMs) {
      this.listening.unsubscribe();
      const cause = `the recording slipped ${Math.round(time.unevennessMs)} ms. It has stalled, or is not at ${sampleRateHz} Hz`;
      return this.own$.next({ kind: 'fault', cause });
    }
    for (const heard of this.demodulator.push(samples))
      if (heard.message.direction === this.cable.hears) this.report(heard);
    const { earliest } = time.windowOf(time.lengthMs - DECODING_MS);
    this.own$.next({ kind: 'reading', source: SOURCE, values: {}, earliest, latest: clock.now() });
  }

  private report({ seconds, message }: Heard): void {
    const { preambleBits, sync } = AIR_FORMATS[message.direction];
    const frame = encodeFrame(message);
    const endMs = 1000 * (seconds - (preambleBits + sync.length) / BITS_PER_SECOND) + airTimeMs(frame);
    const { earliest } = this.time.windowOf(endMs - END_ERROR_MS);
    const { latest } = this.time.windowOf(Math.min(endMs + END_ERROR_MS, this.time.lengthMs));
    this.own$.next({ kind: 'frame', at: latest, direction: 'received', protocol: 'eot', data: frame });
    this.own$.next({
      kind: 'reading',
      source: SOURCE,
      values: { [this.cable.input]: frame },
      earliest,
      latest,
    });
  }
}
