import type { SignalInfo, Vocabulary } from '../harness/signals/signal.ts';
import { defaultExport, modulesIn } from './loader/modules.ts';

const FOLDER = new URL('../harness/signals/vocabulary/', import.meta.url);

/** Every signal that the shipped plans know. */
export async function loadVocabulary(): Promise<ReadonlyMap<string, SignalInfo>> {
  const parts = await Promise.all(modulesIn(FOLDER).map((name) => defaultExport<Vocabulary>(FOLDER, name)));
  return new Map(parts.flatMap((part) => Object.entries(part)));
}
