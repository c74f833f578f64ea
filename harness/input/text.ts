import iconv from 'iconv-lite';
import { fileError, InputError } from './input-error.ts';

/** The part of `node:fs` that reading needs. Callers pass it in, since this layer does no I/O of its own. */
export interface Files {
  statSync(path: string): { size: number; isFile(): boolean; isDirectory(): boolean };
  readFileSync(path: string): Buffer;
}

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'utf32le' | 'utf32be' | 'windows-1252';

/** Works from the start of a file alone, so a streaming reader can use it. */
export function detectEncoding(head: Uint8Array): Encoding {
  const [a, b, c, d] = head;
  if (a === 0 && b === 0) return 'utf32be';
  if ((a === 0xff && b === 0xfe) || b === 0) return c === 0 && d === 0 ? 'utf32le' : 'utf16le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf16be';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true });
    return 'utf8';
  } catch {
    return 'windows-1252';
  }
}

function utf8Or(bytes: Buffer, otherwise: () => string): string {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return otherwise();
  }
}

/** A file can be UTF-8 but for one pasted byte, or ASCII for a million rows, so each accent is judged by itself. */
export function decodeMixed(bytes: Buffer): string {
  const decodeRun = (run: Buffer): string => utf8Or(run, () => iconv.decode(run, 'windows-1252'));
  return utf8Or(bytes, () =>
    bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => decodeRun(Buffer.from(run, 'latin1'))),
  );
}

/** Is shown the text of a file that is not all Unicode, so that some of it is a guess. */
type OnGuess = (text: string) => void;

/** Text as any editor saved it, with no byte-order mark and with `\n` line ends. */
export function decodeText(bytes: Buffer, onGuess?: OnGuess): string {
  const encoding = detectEncoding(bytes);
  const wide = /^utf(16|32)/.test(encoding);
  const decoded = wide ? iconv.decode(bytes, encoding) : decodeMixed(bytes);
  const text = decoded.replace(/^\ufeff/, '').replace(/\r+\n|\r/g, '\n');
  if (!wide && decoded !== bytes.toString()) onGuess?.(text);
  // Some Windows tools end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

export function readText(files: Files, path: string, maxMegabytes: number, onGuess?: OnGuess): string {
  try {
    const status = files.statSync(path);
    if (!status.isFile() && !status.isDirectory())
      throw new InputError(`${path}: this is not a regular file`);
    if (status.size > maxMegabytes * 2 ** 20) {
      throw new InputError(`${path}: the file is larger than the limit of ${maxMegabytes} MB`);
    }
    return decodeText(files.readFileSync(path), onGuess);
  } catch (error) {
    throw fileError(path, error);
  }
}
