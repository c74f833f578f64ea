import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { basename } from 'node:path';
import { type Verdict, worst } from '../../harness/checks/verdict.ts';
import type { DateOrder } from '../../harness/input/csv/dates.ts';
import { YamlFile } from '../../harness/input/yaml-file.ts';
import { NO_MAP, readColumnMap } from '../../harness/recorded/column-map.ts';
import { Scene } from '../../harness/recorded/scene.ts';
import { TraceFile } from '../../harness/recorded/trace-file.ts';
import { requireNoRun } from '../../results/folder.ts';
import { RunWriter } from '../../results/run-writer.ts';
import { MOST_KEPT, TraceLedger } from '../../results/trace-ledger.ts';
import { counted } from '../../results/wording.ts';
import { loadVocabulary } from '../../rigs/vocabulary.ts';
import { loadSpec } from '../../testplans/load-spec.ts';
import { applyRules, recordedSignals } from '../../testplans/recorded/rules.ts';
import { withChunks } from '../files/chunks.ts';
import { type EvidenceOptions, evidenceSettings } from '../run/evidence-options.ts';
import { describeRun } from '../run/provenance.ts';
import { sourceFile } from '../run/source-files.ts';
import { flushed } from '../output.ts';
import { printOccasion, printTraceSummary } from './trace-view.ts';

export interface CheckOptions extends Pick<EvidenceOptions, 'key'> {
  readonly spec?: string;
  readonly out?: string;
  readonly map?: string;
  readonly dateOrder?: DateOrder;
  readonly json?: boolean;
}

function* hashing(chunks: Iterable<Buffer>, hash: ReturnType<typeof createHash>): Generator<Buffer> {
  for (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
}

function notesOn(file: TraceFile, scene: Scene, ledger: TraceLedger): string[] {
  const crowded = [...ledger.tallies].filter(([, { counts }]) =>
    Object.values(counts).some((count) => count > MOST_KEPT),
  );
  return [
    ...(file.ignored.length > 0
      ? [`Columns that name no signal, and were ignored: ${file.ignored.join(', ')}.`]
      : []),
    ...[...scene.setAside].map(([why, count]) => `Not judged, ${counted(count, 'time')}: ${why}.`),
    ...crowded.map(([id, { counts }]) => {
      const tally = Object.entries(counts).map(([verdict, count]) => `${count} ${verdict}`);
      return `${id} had ${tally.join(', ')}. A folder keeps the first ${MOST_KEPT} of each verdict, and the worst.`;
    }),
  ];
}

async function play(file: TraceFile, scene: Scene, ledger: TraceLedger, json: boolean): Promise<void> {
  let printed = 0;
  for (const occasion of file.play(scene)) {
    const early = ledger.add(occasion);
    if (occasion.result.verdict === 'pass' && !(json && early)) continue;
    printOccasion(ledger.identify(occasion), occasion, json);
    // Node holds on to every write until the event loop turns.
    if (++printed % 1000 === 0) await flushed();
  }
}

/** Judges a recorder's CSV file in one pass. */
export async function judgeTrace(path: string, options: CheckOptions): Promise<Verdict> {
  const { out, dateOrder, json = false } = options;
  const [spec, { key }] = [loadSpec(options.spec), evidenceSettings(options)];
  const known = recordedSignals(await loadVocabulary(), spec);
  const mapFile = options.map === undefined ? undefined : YamlFile.read(fs, options.map);
  const map = mapFile ? readColumnMap(mapFile, known) : NO_MAP;
  if (out !== undefined) requireNoRun(out);

  return withChunks(path, async (chunks) => {
    const hash = createHash('sha256');
    const file = new TraceFile(path, hashing(chunks, hash), { known, map, dateOrder });
    const scene = new Scene(file.recording, spec, map.unit.traits);
    const notApplied = applyRules(scene);
    const ledger = new TraceLedger((ms) => file.show(ms), out === undefined ? undefined : file.recording);
    await play(file, scene, ledger, json);

    for (const id of spec.ids)
      if (!ledger.tallies.has(id) && !notApplied.has(id)) notApplied.set(id, 'no occasion arose');
    const notes = notesOn(file, scene, ledger);
    let verdict = worst([...ledger.tallies.values()].map((tally) => tally.worst.verdict));
    let reason: string | undefined;
    if (out !== undefined) {
      const kept = ledger.kept();
      const start = describeRun({
        spec,
        plans: [],
        tests: kept.map(({ identity }) => identity),
        seed: 0,
        strict: false,
      });
      const judged = {
        kind: 'trace',
        path,
        sha256: hash.digest('hex'),
        at: start.startedAt,
        notApplied: Object.fromEntries(notApplied),
        notes,
      } as const;
      const writer = new RunWriter({ ...start, judged }, { out, key });
      writer.record({
        ...{
          type: 'bench',
          id: basename(path),
          rig: basename(path),
          clock: 'recorded',
          rigFiles: mapFile ? [sourceFile(mapFile)] : [],
        },
        unit: map.unit,
        emulated: false,
        calibration: [],
        links: [],
        signals: file.recording.signals,
      });
      for (const { records } of kept) for (const record of records) writer.record(record);
      ({ verdict, reason } = writer.finish());
    }
    const seconds = scene.nowMs / 1000;
    printTraceSummary(
      { verdict, reason, rows: file.rows, seconds, tallies: ledger.tallies, notApplied, notes, folder: out },
      json,
    );
    return verdict;
  });
}
