import { z } from 'zod';
import { quantity } from '../../harness/input/fields.ts';
import type { Spec } from '../../harness/spec/spec.ts';
import { listOf } from './steps.ts';

const COMMANDS = z
  .array(z.strictObject({ rate: quantity('Hz', { min: 0.1 }), speed: quantity('mph', { min: 0 }) }))
  .min(1);

/** The carriers of speed commands in Hz, and each code's rate in Hz with its speed in mph. */
export function speedCommands(spec: Spec): { carriers: number[]; commands: z.output<typeof COMMANDS> } {
  const requirement = spec.requirement('WAY-04');
  return {
    carriers: requirement.table('carriers', listOf('Hz').min(1)),
    commands: requirement.table('commands', COMMANDS),
  };
}
