import { basename } from 'node:path';

/** `file:line`, from the first frame of the error's stack that lies in the plan, or else `file`. */
export function placeInPlan(file: string, error: unknown): string {
  const frame = new RegExp(`${basename(file).replace(/\W/g, '\\$&')}[^:\\n]*:(\\d+)`);
  const line = frame.exec(String((error as Error | undefined)?.stack))?.[1];
  return line === undefined ? file : `${file}:${line}`;
}
