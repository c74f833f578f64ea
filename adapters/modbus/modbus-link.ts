import { defer, type Observable, Subject, type Subscription } from 'rxjs';
import { messageOf } from '../../harness/input/input-error.ts';
import type { Link, LinkEvent } from '../../harness/signals/link.ts';
import type { Values } from '../../harness/signals/value.ts';
import type { ByteStream } from '../serial/byte-stream.ts';
import { byDeadline } from '../serial/deadline.ts';
import { newsFilter } from '../serial/news.ts';
import { type Block, nameOf, readBlocks, writeBlocks } from './blocks.ts';
import { Client, isRefusal } from './client.ts';
import { decodeField, encodeField, type Field } from './fields.ts';
import type { Framing } from './framing.ts';
import { Line } from './line.ts';
import { Turns } from './turns.ts';

export interface ModbusLayout {
  readonly inputs: readonly Field[];
  readonly outputs: readonly Field[];
  readonly pollMs: number;
  /** How many unnamed addresses in a row a read may cross. */
  readonly readGap: number;
}

function valuesOf({ fields, start }: Block, cells: readonly number[]): Values {
  return Object.fromEntries(fields.map((field) => [field.signal, decodeField(field, cells, start)]));
}

function cellsOf({ fields, start }: Block, values: Values, cells: number[]): number[] {
  for (const field of fields) encodeField(field, values[field.signal], cells, start);
  return cells;
}

/** Polls inputs until the first fault. Writes and read-backs go on after it. */
export class ModbusLink implements Link {
  readonly events$ = new Subject<LinkEvent>();
  readonly endpoints: readonly string[];
  private readonly line: Line;
  private readonly client: Client;
  private readonly polled: readonly Block[];
  private readonly turns = new Turns();
  private readonly isNews = newsFilter();
  private polling: Subscription | undefined;
  private stopped = false;

  constructor(
    private readonly stream: ByteStream,
    framing: Framing,
    private readonly layout: ModbusLayout,
  ) {
    this.endpoints = [stream.transport.endpoint];
    this.polled = readBlocks(layout.inputs, layout.readGap);
    this.line = new Line(stream, framing);
    this.client = new Client(this.line, (frame) => this.events$.next(frame));
    this.line.faults$.subscribe((cause) => this.fail(cause));
  }

  sourceOf(signal: string): string {
    const block = this.polled.find(({ fields }) => fields.some((field) => field.signal === signal));
    if (!block) throw new Error(`${signal} is not an input of this link`);
    return nameOf(block);
  }

  /** Resolves once every input has been read, and every station has answered. */
  async open(): Promise<void> {
    await this.stream.open();
    for (const block of this.polled) await this.turns.command(() => this.poll(block));
    for (const block of this.probes()) await this.turns.command(() => this.probe(block));
    if (this.stopped) return;
    const polls = this.polled.map(
      (block) => () => this.poll(block).catch((error: unknown) => this.fail(messageOf(error))),
    );
    this.polling = this.stream.settings.clock
      .ticks(this.layout.pollMs)
      .subscribe(() => this.turns.poll(polls));
  }

  write(values: Values): Observable<void> {
    return defer(() => {
      const blocks = writeBlocks(this.outputsNamed(Object.keys(values)));
      // A value that does not fit is refused before any of its fellows is sent.
      for (const block of blocks) cellsOf(block, values, []);
      const deadlineMs = this.deadlineMs();
      const written = this.turns.command(async () => {
        const failures: unknown[] = [];
        for (const block of blocks)
          await this.writeBlock(block, values, deadlineMs).catch((error: unknown) => failures.push(error));
        if (failures.length > 0) throw failures[0];
      });
      const { clock, timeoutMs } = this.stream.settings;
      const cause = (): string => `writing ${blocks.map(nameOf).join(', ')}: no reply within ${timeoutMs} ms`;
      return byDeadline(written, clock, deadlineMs, cause);
    });
  }

  async readBack(signals: readonly string[]): Promise<Values> {
    const values = {};
    const silentStations = new Set<number>();
    for (const block of readBlocks(this.outputsNamed(signals), 0)) {
      if (silentStations.has(block.station)) continue;
      try {
        const { cells } = await this.turns.command(() => this.client.read(block, this.deadlineMs()));
        Object.assign(values, valuesOf(block, cells));
      } catch (error) {
        if (!isRefusal(error)) silentStations.add(block.station);
      }
    }
    return values;
  }

  close(): Promise<void> {
    this.stop();
    return this.line.close();
  }

  private async poll(block: Block): Promise<void> {
    const { cells, exchange } = await this.client.read(block, this.deadlineMs(), { recorded: false });
    const { earliest, latest } = exchange;
    const values = valuesOf(block, cells);
    if (this.isNews(values, latest)) this.client.recordExchange(exchange);
    if (!this.stopped)
      this.events$.next({ kind: 'reading', source: nameOf(block), earliest, latest, values });
  }

  /** One block of each station that is never polled. */
  private probes(): Block[] {
    const byStation = new Map(readBlocks(this.layout.outputs, 0).map((block) => [block.station, block]));
    for (const { station } of this.polled) byStation.delete(station);
    return [...byStation.values()];
  }

  private async probe(block: Block): Promise<void> {
    await this.client.read(block, this.deadlineMs()).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
    });
  }

  private async writeBlock(block: Block, values: Values, deadlineMs: number): Promise<void> {
    const keepsOtherBits = block.fields.some(({ bit }) => bit !== undefined);
    const cells = keepsOtherBits ? (await this.client.read(block, deadlineMs)).cells : [];
    await this.client.write(block, cellsOf(block, values, cells), deadlineMs);
  }

  private outputsNamed(signals: readonly string[]): Field[] {
    return signals.map((signal) => {
      const field = this.layout.outputs.find((output) => output.signal === signal);
      if (!field) throw new Error(`${signal} is not an output of this link`);
      return field;
    });
  }

  private deadlineMs(): number {
    return this.stream.settings.clock.now() + this.stream.settings.timeoutMs;
  }

  private fail(cause: string): void {
    if (this.stopped) return;
    this.stop();
    this.events$.next({ kind: 'fault', cause });
  }

  private stop(): void {
    this.stopped = true;
    this.polling?.unsubscribe();
    this.turns.dropPolls();
  }
}
