import {
  BehaviorSubject,
  filter,
  map,
  merge,
  type Observable,
  ReplaySubject,
  Subscription,
  take,
} from 'rxjs';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Clock } from '../../harness/time/clock.ts';
import { encodePcm16 } from '../../harness/wire/wav-samples.ts';
import { firstSound } from './first-sound.ts';
import type { Speaker } from './player-process.ts';

export interface PlayerSettings {
  readonly speaker: Speaker;
  readonly clock: Clock;
  readonly sampleRateHz: number;
  /** How far ahead of the player we keep, and so the longest that we may stall. */
  readonly bufferMs: number;
  /** How far the player may fall behind. */
  readonly timeoutMs: number;
}

const BYTES_PER_SAMPLE = 2;
const TOP_UPS_PER_BUFFER = 10;
/** A sound card has its own crystal. We run this much fast, so that the card sets the pace and never runs dry. */
const PACE = 1.0002;
/** A player slower than this has been given another sample rate, and every frequency would be wrong. */
const SLOWEST_PACE = 0.995;

/** Streams mono 16-bit PCM a short, known time ahead of a player. */
export class PcmPlayer {
  readonly endpoint: string;
  /** Emits once at most: the stream has stopped. */
  readonly faults$ = new ReplaySubject<string>(1);
  private readonly made$ = new BehaviorSubject(0);
  private readonly running = new Subscription();
  private readonly bufferSamples: number;
  private lastTopUpMs = 0;
  /** Samples that the clock allows and that have not been made. */
  private owed: number;
  private behindMs = 0;

  /** `fill` overwrites a block with the next samples, with full scale at ±1. */
  constructor(
    private readonly settings: PlayerSettings,
    private readonly fill: (block: Float32Array) => void,
  ) {
    this.endpoint = settings.speaker.endpoint;
    this.owed = this.bufferSamples = Math.round((settings.bufferMs * settings.sampleRateHz) / 1000);
  }

  /** The number of the next sample to be made. */
  get position(): number {
    return this.made$.value;
  }

  /** Resolves when the player has begun to read. */
  async open(): Promise<void> {
    const { speaker, clock, bufferMs } = this.settings;
    this.running.add(speaker.faults$.subscribe((cause) => this.fail(cause)));
    await speaker.start();
    this.lastTopUpMs = clock.now();
    this.running.add(clock.ticks(bufferMs / TOP_UPS_PER_BUFFER).subscribe(() => this.topUp()));
    await firstSound(clock, this.handedOver$(0), 'the player read nothing');
  }

  /** Emits when this sample has been played, but for whatever the player holds in a buffer of its own. */
  handedOver$(sample: number): Observable<void> {
    const failure$ = this.faults$.pipe(
      map((cause) => {
        throw new Error(cause);
      }),
    );
    return merge(failure$, this.made$.pipe(filter((made) => made - this.bufferSamples > sample))).pipe(
      take(1),
      map(() => undefined),
    );
  }

  async close(): Promise<void> {
    this.running.unsubscribe();
    await this.settings.speaker.stop();
  }

  private topUp(): void {
    const { speaker, clock, sampleRateHz, bufferMs, timeoutMs } = this.settings;
    const started = this.position > this.bufferSamples;
    const elapsedMs = clock.now() - this.lastTopUpMs;
    this.lastTopUpMs += elapsedMs;
    if (started && elapsedMs > bufferMs)
      return this.fail(
        `we sent no audio for ${Math.round(elapsedMs)} ms, longer than the buffer of ${bufferMs} ms`,
      );

    this.owed += (elapsedMs * PACE * sampleRateHz) / 1000;
    const due = Math.floor(this.owed);
    let count = 0;
    try {
      speaker.topUp((waitingBytes) => {
        count = Math.min(due, this.bufferSamples - Math.ceil(waitingBytes / BYTES_PER_SAMPLE));
        const block = new Float32Array(count);
        this.fill(block);
        return encodePcm16(block);
      });
    } catch (error) {
      return this.fail(messageOf(error));
    }
    // What the player had no room for is not made up later: it would only wait in the pipe.
    this.owed -= due;
    const slippedMs = ((due - count) * 1000) / sampleRateHz - elapsedMs * (1 - SLOWEST_PACE);
    if (started) this.behindMs = Math.max(0, this.behindMs + slippedMs);
    if (this.behindMs > timeoutMs)
      return this.fail(
        `the player fell ${timeoutMs} ms behind. It has stalled, or is not playing at ${sampleRateHz} Hz`,
      );
    this.made$.next(this.position + count);
  }

  /** The player is left with nothing, so the rails fall silent. */
  private fail(cause: string): void {
    this.running.unsubscribe();
    this.faults$.next(cause);
    this.faults$.complete();
  }
}
