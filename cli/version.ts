import { readFileSync } from 'node:fs';
import { shippedFile } from '../harness/package-path.ts';

export const { version: VERSION, description: DESCRIPTION } = JSON.parse(
  readFileSync(shippedFile('package.json'), 'utf8'),
) as { version: string; description: string };
