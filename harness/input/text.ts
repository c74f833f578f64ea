import iconv from 'iconv-lite';
import { fileError, InputError } from './input-error.ts';

/** The part of `node:fs` that reading needs. Callers pass it in, since this layer does no I/O of its own. */
export interface Files {
  statSync(path: string): { size: number; isFile(): boolean; isDirectory(): boolean };
  readFileSync(path: string): Buffer;
}

const LINE_END = /\r+\n|\r|\n/g;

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

/** Hears of each line that is not Unicode, as Windows-1252 reads it. */
type OnGuess = (line: string, number: number) => void;

const isUtf8 = (bytes: Buffer): boolean => Buffer.from(bytes.toString()).equals(bytes);

/** Line by line, so that one pasted byte does not garble the UTF-8 in the rest of the file. */
function decodeMixed(bytes: Buffer, onGuess?: OnGuess): string {
  const lines = bytes.toString('latin1').split(LINE_END);
  const decoded = lines.map((line, index) => {
    const raw = Buffer.from(line, 'latin1');
    if (isUtf8(raw)) return iconv.decode(raw, 'utf8');
    const guess = iconv.decode(raw, 'windows-1252');
    onGuess?.(guess, index + 1);
    return guess;
  });
  return decoded.join('\n');
}

/** Text as any editor saved it, with no byte-order mark and with `\n` line ends. */
export function decodeText(bytes: Buffer, onGuess?: OnGuess): string {
  const encoding = detectEncoding(bytes);
  const mixed = encoding === 'windows-1252' || (encoding === 'utf8' && !isUtf8(bytes));
  const text = mixed ? decodeMixed(bytes, onGuess) : iconv.decode(bytes, encoding).replace(LINE_END, '\n');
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
