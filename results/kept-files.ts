import type { JournalRecord, SourceFile } from './run-records.ts';

/** A file for the run's folder. Its path has forward slashes. */
export interface KeptFile {
  readonly path: string;
  readonly text: string;
}

/** One part of a path, which any file system takes and which cannot lead out of its folder. */
function safeName(name: string): string {
  return name
    .replace(/[^\p{L}\p{N}._-]+/gu, '_')
    .replace(/^\.|^$/, '_')
    .slice(-80);
}

const lastPart = (path: string): string => safeName(path.replace(/.*[\\/]/, ''));

/** Gives each attachment of a run its path: its own name, or that name in a numbered folder if it is taken. */
export function attachmentNamer(): (name: string) => string {
  const times = new Map<string, number>();
  return (given) => {
    const name = lastPart(given);
    const count = (times.get(name.toLowerCase()) ?? 0) + 1;
    times.set(name.toLowerCase(), count);
    return `attachments/${count > 1 ? `(${count})/` : ''}${name}`;
  };
}

/** The hash is in the name, so files of one name from different folders or benches are all kept. */
function copyOf(kind: string, { path, sha256, text }: SourceFile): KeptFile {
  return { path: `inputs/${kind}/${safeName(sha256.slice(0, 8))}-${lastPart(path)}`, text };
}

/** The files that a record carries, to be written out beside the journal. */
export function filesIn(record: JournalRecord, pathFor: (name: string) => string): KeptFile[] {
  if (record.type === 'run-start') {
    return [
      ...record.specFiles.map((file) => copyOf('spec', file)),
      ...record.plans.flatMap(({ files }) => files.map((file) => copyOf('plans', file))),
    ];
  }
  if (record.type === 'bench') return record.rigFiles.map((file) => copyOf('rig', file));
  if (record.type !== 'finding' || !record.attachment) return [];
  return [{ path: pathFor(record.attachment.name), text: record.attachment.text }];
}
