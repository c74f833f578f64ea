import iconv from 'iconv-lite';
import { decodeMixed, detectEncoding } from '../text.ts';

const LONGEST_CHARACTER_BYTES = 4;

/** Where the last character starts, if the next chunk may hold the rest of it. */
function endOfWholeCharacters(bytes: Buffer): number {
  const lead = bytes.subarray(-LONGEST_CHARACTER_BYTES).findLastIndex((byte) => (byte & 0xc0) !== 0x80);
  const index = Math.max(0, bytes.length - LONGEST_CHARACTER_BYTES) + lead;
  return lead >= 0 && (bytes[index] ?? 0) >= 0xc0 ? index : bytes.length;
}

function* decodeBytes(chunks: Iterable<Uint8Array>): Generator<string> {
  let held = Buffer.alloc(0);
  let wide: ReturnType<typeof iconv.getDecoder> | null | undefined;
  for (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    if (wide === undefined) {
      if (held.length < LONGEST_CHARACTER_BYTES) continue;
      const encoding = detectEncoding(held);
      wide = /^utf(16|32)/.test(encoding) ? iconv.getDecoder(encoding) : null;
    }
    const whole = held.subarray(0, wide ? held.length : endOfWholeCharacters(held));
    held = held.subarray(whole.length);
    yield wide ? wide.write(whole) : decodeMixed(whole);
  }
  yield wide ? (wide.end() ?? '') : decodeMixed(held);
}

/** Text in any encoding that spreadsheets save, with `\n` line ends and no byte-order mark or Ctrl-Z. */
export function* decodeChunks(chunks: Iterable<Uint8Array>): Generator<string> {
  let openLineEnd = '';
  for (const decoded of decodeBytes(chunks)) {
    const text = openLineEnd + decoded.replaceAll('\ufeff', '').replaceAll('\x1a', '');
    openLineEnd = text.endsWith('\r\r') ? '\r\r' : text.endsWith('\r') ? '\r' : '';
    yield text.slice(0, text.length - openLineEnd.length).replace(/\r\r?\n|\r/g, '\n');
  }
}
