import { deflateSync } from 'node:zlib';
import type { Finding, TestEnd, TestStart } from '../../harness/bench/journal-records.ts';
import type { Sample } from '../../harness/signals/records.ts';
import { CabDisplay } from '../../harness/spec/cab-display.ts';
import type { CodeTable } from '../../harness/spec/code-table.ts';
import { titleOf } from '../../harness/checks/wording.ts';
import type { BenchStart, JournalRecord } from '../run-records.ts';
import { Lane } from './lane.ts';
import { type Mark, markOf } from './marks.ts';

/** Drawn even when steady, because the speed chart is made from them. */
const CONTEXT = ['train.speed', 'cab.aspect'];

/** What the page needs to draw one attempt at a test. */
class Diagram {
  private readonly lanes = new Map<string, Lane>();
  private readonly marks: Mark[] = [];
  private speedLimits: Finding['speedLimits'];
  private aspectMph: Record<string, number> | undefined;
  private endMs: number;

  constructor(
    private readonly start: TestStart,
    private readonly bench: BenchStart,
  ) {
    this.endMs = start.at;
    for (const [signal, value] of Object.entries(start.values))
      this.take({ type: 'sample', signal, value, earliest: start.at, latest: start.at });
  }

  add(record: JournalRecord): void {
    if (record.type === 'sample') return this.take(record);
    if ('at' in record) this.endMs = Math.max(this.endMs, record.at);
    if (record.type === 'check') {
      const info = 'signal' in record.check ? this.bench.signals[record.check.signal] : undefined;
      this.marks.push(markOf(record, this.start.at, info));
    } else if (record.type === 'finding') {
      this.speedLimits = record.speedLimits ?? this.speedLimits;
    } else if (record.type === 'test-end') {
      this.noteAspectSpeeds(record);
    }
  }

  /** Deflated, because a page of many hours would otherwise be mostly numbers that nobody opens. */
  packed(): string {
    const { marks, speedLimits, aspectMph } = this;
    const checked = new Set(marks.map((mark) => mark.signal));
    for (const signal of checked) if (signal !== undefined) this.laneOf(signal);
    const lanes = [...this.lanes]
      .filter(
        ([signal, lane]) =>
          lane.changed ||
          checked.has(signal) ||
          (aspectMph && CONTEXT.includes(signal)) ||
          signal === 'train.speed',
      )
      .map(([, lane]) => lane.data(this.start.at));
    const seconds = Math.round(this.endMs - this.start.at) / 1000;
    return deflateSync(JSON.stringify({ seconds, lanes, marks, speedLimits, aspectMph }), {
      level: 3,
    }).toString('base64');
  }

  private take(sample: Sample): void {
    this.endMs = Math.max(this.endMs, sample.latest);
    this.laneOf(sample.signal)?.add(sample);
  }

  private laneOf(signal: string): Lane | undefined {
    const info = this.bench.signals[signal];
    if (info && !this.lanes.has(signal)) this.lanes.set(signal, new Lane(signal, info));
    return this.lanes.get(signal);
  }

  private noteAspectSpeeds({ specReadings }: TestEnd): void {
    const codes = specReadings.codes as CodeTable | undefined;
    if (!codes) return;
    const display = new CabDisplay(codes, this.bench.unit.traits);
    this.aspectMph = Object.fromEntries(
      display.aspects.map((name) => [titleOf(name), display.limitMph(name)]),
    );
  }
}

/** Makes each test's diagram as the records go by, so that the journal need not be read again. */
export class Diagrams {
  private readonly finished: string[] = [];
  private current: Diagram | undefined;

  add(record: JournalRecord, bench: BenchStart | undefined): void {
    if (record.type === 'test-start' && bench) {
      this.close();
      this.current = new Diagram(record, bench);
    } else if (record.type !== 'frame' && record.type !== 'alive') {
      this.current?.add(record);
      if (record.type === 'test-end' || record.type === 'retry') this.close();
    }
  }

  /** One for each attempt, in the order in which they started. */
  all(): readonly string[] {
    this.close();
    return this.finished;
  }

  private close(): void {
    if (this.current) this.finished.push(this.current.packed());
    this.current = undefined;
  }
}
