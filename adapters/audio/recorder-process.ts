import { type Observable, Subject } from 'rxjs';
import { AudioCommand } from './audio-command.ts';

/** Something that gives mono 16-bit PCM as it is recorded. */
export interface Microphone {
  /** Names the device, for its lock. */
  readonly endpoint: string;
  /** With full scale at ±1. */
  readonly samples$: Observable<Float32Array>;
  readonly faults$: Observable<string>;
  start(): Promise<void>;
  stop(): Promise<void>;
}

const OVERRUN = { pattern: /over-?run/i, meaning: 'the recorder lost samples' };

/** A command that writes PCM on its standard output. */
export class RecorderProcess implements Microphone {
  readonly endpoint: string;
  readonly samples$ = new Subject<Float32Array>();
  readonly faults$: Observable<string>;
  private readonly program: AudioCommand;
  private halfSample: Buffer = Buffer.alloc(0);

  constructor(command: readonly string[], folder: string) {
    this.endpoint = `recorder:${command.join(' ')}`;
    this.program = new AudioCommand(command, folder, OVERRUN);
    this.faults$ = this.program.faults$;
  }

  start(): Promise<void> {
    return this.program.start({ onOutput: (bytes) => this.take(bytes) });
  }

  stop(): Promise<void> {
    return this.program.stop();
  }

  private take(more: Buffer): void {
    const bytes = Buffer.concat([this.halfSample, more]);
    const samples = new Float32Array(bytes.length >> 1);
    for (let index = 0; index < samples.length; index++)
      samples[index] = bytes.readInt16LE(2 * index) / 2 ** 15;
    this.halfSample = bytes.subarray(2 * samples.length);
    this.samples$.next(samples);
  }
}
