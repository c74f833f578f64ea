import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { shippedFile } from '../../harness/package-path.ts';
import type { RequirementResult } from '../result.ts';
import { STATUS_WORDS } from '../wording.ts';
import { type Content, Html, html } from './html.ts';

type Status = RequirementResult['status'];

/** A verdict has a shape and a word as well as a colour. */
const MARKS: Readonly<Record<Status, string>> = {
  pass: '✓',
  fail: '✗',
  inconclusive: '?',
  error: '!',
  aborted: '■',
  partial: '◐',
  'not-run': '○',
};

export const EMULATED_BANNER = 'Emulated unit: this says nothing of real equipment';

export interface Page {
  readonly title: string;
  readonly body: Content;
  /** Stays at the top of the screen, and heads every printed page. */
  readonly banner?: string;
  readonly css?: string;
  readonly script?: string;
}

/** A style sheet or script, by its path from the package's root. */
export function asset(path: string): string {
  return readFileSync(shippedFile(path), 'utf8').replaceAll('\r\n', '\n');
}

export function badge(status: Status, words: string = STATUS_WORDS[status]): Html {
  return html`<span class="badge ${status}"><span aria-hidden="true">${MARKS[status]}</span> ${words}</span>`;
}

export function table(
  headings: readonly Content[],
  rows: readonly (readonly Content[])[],
  className = '',
): Html {
  const head = headings.map((heading) => html`<th>${heading}</th>`);
  const body = rows.map(
    (row) =>
      html`<tr>
        ${row.map((cell) => html`<td>${cell}</td>`)}
      </tr>`,
  );
  return html`<table class="${className}">
    <thead>
      <tr>
        ${head}
      </tr>
    </thead>
    <tbody>
      ${body}
    </tbody>
  </table>`;
}

/** One file that fetches nothing, and runs no script but its own. */
export function page({ title, body, banner, css = '', script }: Page): string {
  const allowed =
    script === undefined ? 'none' : `sha256-${createHash('sha256').update(script).digest('base64')}`;
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src '${allowed}'`;
  const style = new Html(`<style>${asset('results/page/page.css')}${css}</style>`);
  // A table's head is the one thing that every browser repeats on each printed page.
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${style}
      </head>
      <body>
        <table class="sheet" role="presentation">
          ${
            banner !== undefined &&
            html`<thead>
              <tr>
                <td><p class="banner">${banner}</p></td>
              </tr>
            </thead>`
          }
          <tbody>
            <tr>
              <td><main>${body}</main></td>
            </tr>
          </tbody>
        </table>
        ${script !== undefined && new Html(`<script>${script}</script>`)}
      </body>
    </html>`.markup;
}
