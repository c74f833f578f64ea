import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import type { z } from 'zod';
import { InputError, messageOf } from './input-error.ts';
import { explainIssues, type Path, unknownKeyMessage } from './schema-trouble.ts';
import { type Files, readText } from './text.ts';

const MAX_MEGABYTES = 1;
const MAX_DEPTH = 32;
const MAX_ALIASES = 1000;
const COMMENT = /(^|\s)#.*/;
/** Other code pages, when read as Windows-1252: an unused byte, whole words of accents, or kana. */
const NOT_WESTERN = /\uFFFD|[^\0-\x7f\xa0]{4}|(?:[ƒ‚].){2}/;

type Environment = Readonly<Record<string, string | undefined>>;

/** A garbled name or source would go into the evidence. A garbled comment does no harm. */
function refuseOtherCodePages(path: string, text: string): void {
  const index = text.split('\n').findIndex((line) => NOT_WESTERN.test(line.replace(COMMENT, '')));
  if (index >= 0)
    throw new InputError(
      `${path}:${index + 1}: this text is neither UTF-8 nor Windows-1252. Save the file as UTF-8`,
    );
}

/** A user's YAML file, which remembers where each key was so that every complaint can name its line. */
export class YamlFile {
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private readonly content: unknown;

  /** With an `environment`, values may use `${NAME}` and `${NAME:-default}`. */
  constructor(
    readonly path: string,
    readonly text: string,
    environment?: Environment,
  ) {
    this.refuseDeepNesting();
    // Masked so that `${PORT}` parses inside `{ … }`. Filling in afterwards keeps a variable from adding keys.
    const masked = environment ? text.replace(/\$\{(\w+(?::-[^}\n]*)?)\}/g, '$\uE000$1\uE001') : text;
    // Text pasted from a page or a word processor has no-break spaces where its indentation was.
    this.document = parseDocument(masked.replaceAll('\u00a0', ' '), {
      lineCounter: this.lines,
      prettyErrors: false,
      merge: true,
      uniqueKeys: false,
      logLevel: 'error',
    });
    const [trouble] = [...this.document.errors, ...this.document.warnings];
    if (trouble) {
      const cause =
        trouble.code === 'MULTIPLE_DOCS' ? 'a second document starts here. Keep one' : trouble.message;
      throw this.errorAt(trouble.pos[0], cause);
    }
    this.inspect(environment);
    try {
      this.content = this.document.toJS({ maxAliasCount: MAX_ALIASES });
    } catch (error) {
      throw new InputError(`${path}: ${messageOf(error)}`);
    }
    if (this.content === null) throw new InputError(`${path}: the file is empty`);
  }

  static read(files: Files, path: string, environment?: Environment): YamlFile {
    const text = readText(files, path, MAX_MEGABYTES, (guess) => refuseOtherCodePages(path, guess));
    return new YamlFile(path, text, environment);
  }

  /** The part of the file at `where`, checked against `schema`. */
  parse<T>(schema: z.ZodType<T>, where: Path = []): T {
    const part = where.reduce(
      (value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key],
      this.content,
    );
    const result = schema.safeParse(part, { reportInput: true, error: (issue) => unknownKeyMessage(issue) });
    if (result.success) return result.data;
    const troubles = explainIssues(result.error.issues);
    throw new InputError(
      troubles.map(({ path, cause }) => this.error([...where, ...path], cause).message).join('\n'),
    );
  }

  /** The text of a value as it was typed, for things such as firmware `1.10` that only look like numbers. */
  asTyped(where: Path): string | undefined {
    const node = this.document.getIn(where, true);
    return isScalar(node) ? (typeof node.value === 'string' ? node.value : node.source) : undefined;
  }

  error(where: Path, cause: string): InputError {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const key of where) {
      const pair = isMap(node) ? node.items.find((item) => String(item.key) === String(key)) : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0] ?? offset;
    }
    return this.errorAt(offset, where.length > 0 ? `${where.map(String).join('.')}: ${cause}` : cause);
  }

  private errorAt(offset: number, cause: string): InputError {
    return new InputError(`${this.path}:${this.lines.linePos(offset).line}: ${cause}`);
  }

  /** Before parsing, because the parser recurses. */
  private refuseDeepNesting(): void {
    let brackets = 0;
    this.text.split('\n').forEach((line, index) => {
      let deepest = (/^[\s?-]*/.exec(line)?.[0].length ?? 0) / 8;
      for (const character of line.replace(COMMENT, '')) {
        if ('[{'.includes(character)) deepest = Math.max(deepest, ++brackets);
        else if (']}'.includes(character)) brackets = Math.max(0, brackets - 1);
      }
      if (deepest > MAX_DEPTH)
        throw new InputError(`${this.path}:${index + 1}: nested more than ${MAX_DEPTH} deep`);
    });
  }

  private inspect(environment: Environment | undefined): void {
    visit(this.document, {
      Map: (_, map, ancestors) => {
        if (ancestors.length > 2 * MAX_DEPTH)
          throw this.errorAt(map.range?.[0] ?? 0, `nested more than ${MAX_DEPTH} deep`);
        const seen = new Set<string>();
        for (const { key } of map.items) {
          const offset = isNode(key) ? (key.range?.[0] ?? 0) : 0;
          if (seen.has(String(key)))
            throw this.errorAt(offset, `${String(key)}: this key is given twice. Keep one`);
          seen.add(String(key));
        }
      },
      Scalar: (_, scalar) => {
        if (!environment || typeof scalar.value !== 'string' || !scalar.value.includes('\uE000')) return;
        const filled = scalar.value.replace(
          /\$\uE000(\w+)(?::-([^\uE001]*))?\uE001/g,
          (_, name: string, fallback?: string) => {
            const value = environment[name] || fallback;
            if (value !== undefined) return value;
            throw this.errorAt(
              scalar.range?.[0] ?? 0,
              `the environment variable ${name} is not set. Set it, or write \${${name}:-default}`,
            );
          },
        );
        scalar.source = filled;
        scalar.value =
          scalar.type === 'PLAIN' && /^(-?\d+(\.\d+)?|0x[\da-f]+)$/i.test(filled) ? Number(filled) : filled;
      },
    });
  }
}
