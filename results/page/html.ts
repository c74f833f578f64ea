import { escapeMarkup } from '../markup.ts';

/** Text that is markup already. */
export class Html {
  constructor(readonly markup: string) {}
}

/** `false` and `undefined` leave nothing, so a condition can stand in a template. */
export type Content = Html | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(render).join('');
  return content === false || content === undefined ? '' : escapeMarkup(String(content));
}

/** A template in which everything put in stays text, unless it is `Html` itself. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(
    parts.map((part, index) => part.replace(/\n\s+/g, '\n') + render(contents[index])).join(''),
  );
}
