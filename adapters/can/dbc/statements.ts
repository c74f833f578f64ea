import { InputError } from '../../../harness/input/input-error.ts';

export interface Statement {
  readonly keyword: string;
  /** What follows the keyword, with no `//` comment or closing semicolon, and single spaces outside quotes. */
  readonly body: string;
  readonly line: number;
}

const KEYWORDS = `VERSION NS_ NS_DESC_ BS_ BU_ BO_ SG_ EV_ CM_ BA_ BA_DEF_ BA_DEF_DEF_ BA_REL_ BA_DEF_REL_
  BA_DEF_DEF_REL_ BA_SGTYPE_ BA_DEF_SGTYPE_ VAL_ VAL_TABLE_ CAT_ CAT_DEF_ FILTER EV_DATA_ ENVVAR_DATA_ SGTYPE_
  SGTYPE_VAL_ SIG_TYPE_REF_ SIG_GROUP_ SIG_VALTYPE_ SIGTYPE_VALTYPE_ BO_TX_BU_ BU_SG_REL_ BU_EV_REL_ BU_BO_REL_
  SG_MUL_VAL_`.split(/\s+/);
const ANY_KEYWORD = `(?:${KEYWORDS.join('|')})\\b`;
const MAX_STATEMENT_CHARACTERS = 1_000_000;

/** The second form is for text that runs over lines or ends in a backslash. */
export const QUOTED = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*){0,100}"|"[^"]*"`;

const KEYWORD = new RegExp(ANY_KEYWORD, 'y');
const BLANK = /[\s;]+|\/\/.*/y;
const PIECE = new RegExp(`${QUOTED}|//.*|\\s+|[^\\s";/]+|/`, 'y');
const LINE_OF_SYMBOLS = /[A-Z_:\s]*(?:\n|$)/y;
const LINE_OF_NAMES = /[\w, \t]+(?:\n|$)/y;
const COMMENT_START = /(?:\s+[^\s"]+){0,3}\s*"/y;
/** Tools leave quotes in comments unescaped, so a comment ends only where the next statement starts. */
const COMMENT_END = new RegExp(`"[ \\t]*(?:[;\\n]|$)[\\s;]*(?=${ANY_KEYWORD}|//|$)`, 'g');
const STATEMENT_INSIDE = new RegExp(`\\n[ \\t]*${ANY_KEYWORD}`);
/** These have no closing semicolon. Only a list of nodes carries them on to another line. */
const ENDED_BY_LINE = new Set(['VERSION', 'BS_', 'BU_', 'BO_', 'SG_']);

export function unquote(quoted: string): string {
  return quoted.slice(1, -1).replaceAll('\\"', '"');
}

/** Cuts a DBC file into statements, and drops its comments. */
export class StatementReader {
  private at = 0;
  private line = 1;

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {}

  *[Symbol.iterator](): Generator<Statement> {
    for (;;) {
      while (this.take(BLANK));
      if (this.at === this.text.length) return;
      const { line } = this;
      const keyword = this.take(KEYWORD);
      if (!keyword) {
        const [found] = this.text.slice(this.at, this.at + 40).split('\n');
        throw this.error(`"${found}" is not a DBC statement, such as BO_ or SG_`);
      }
      if (keyword === 'NS_') while (this.take(LINE_OF_SYMBOLS) || this.take(BLANK));
      else if (keyword === 'CM_') this.skipComment();
      else yield { keyword, line, body: this.takeBody(keyword) };
    }
  }

  private takeBody(keyword: string): string {
    let body = '';
    for (let piece; (piece = this.take(PIECE));) {
      if (body.length + piece.length > MAX_STATEMENT_CHARACTERS)
        throw this.error(`this statement is longer than the limit of ${MAX_STATEMENT_CHARACTERS} characters`);
      if (piece.startsWith('//')) continue;
      const blank = piece.trim() === '';
      body += blank ? ' ' : piece;
      if (!blank || !piece.includes('\n')) continue;
      if (this.peek(KEYWORD) || (ENDED_BY_LINE.has(keyword) && !this.peek(LINE_OF_NAMES))) return body.trim();
    }
    if (this.text[this.at] === '"') throw this.error('this quotation mark is never closed');
    return body.trim();
  }

  private skipComment(): void {
    if (!this.take(COMMENT_START)) throw this.error('this CM_ has no text in quotation marks');
    COMMENT_END.lastIndex = this.at;
    const end = COMMENT_END.exec(this.text);
    const inside = this.text.slice(this.at, end?.index);
    const swallowsStatement =
      STATEMENT_INSIDE.test(inside) && (inside.match(/(?<!\\)"/g)?.length ?? 0) % 2 === 1;
    if (!end || swallowsStatement) throw this.error('this comment is never closed with ";');
    this.skip(this.text.slice(this.at, end.index + 1));
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  private take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    if (found) this.skip(found);
    return found;
  }

  private skip(passed: string): void {
    this.at += passed.length;
    for (let at = -1; (at = passed.indexOf('\n', at + 1)) >= 0;) this.line++;
  }

  private error(cause: string): InputError {
    return new InputError(`${this.path}:${this.line}: ${cause}`);
  }
}
