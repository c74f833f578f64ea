import type { Window } from '../../harness/signals/window.ts';

/** Too short for the card's crystal to drift from our clock, and long enough to show a wrong sample rate. */
const REMEMBERED_MS = 10_000;

/**
 * Places a recording on the bench's clock. Each block's arrival implies a time at which recording began, and one
 * that waited implies too late a time. The promptest recent block is late only by the recorder's own buffer, which
 * the rig declares as its input latency.
 */
export class RecordingTime {
  /** How much has been recorded. */
  lengthMs = 0;
  /** How far the recording has lately run ahead of the clock, or behind it. */
  unevennessMs = 0;
  private readonly arrivals: { readonly atMs: number; readonly impliedStartMs: number }[] = [];
  private start: Window = { earliest: 0, latest: 0 };

  add(blockMs: number, atMs: number): void {
    const { arrivals } = this;
    this.lengthMs += blockMs;
    arrivals.push({ atMs, impliedStartMs: atMs - this.lengthMs });
    while ((arrivals[0]?.atMs ?? atMs) < atMs - REMEMBERED_MS) arrivals.shift();
    const starts = arrivals.map(({ impliedStartMs }) => impliedStartMs);
    this.start = { earliest: Math.min(...starts), latest: atMs - this.lengthMs };
    this.unevennessMs = Math.max(...starts) - this.start.earliest;
  }

  /** When the sound at this point, in or near the newest block, was recorded. */
  windowOf(intoRecordingMs: number): Window {
    return { earliest: this.start.earliest + intoRecordingMs, latest: this.start.latest + intoRecordingMs };
  }
}
