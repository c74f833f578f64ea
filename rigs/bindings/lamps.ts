import { z } from 'zod';
import { defineBindingType } from '../binding-type.ts';

/** A state read from one contact a lamp. With several lit the first listed counts, so list the most permissive first. */
export default defineBindingType({
  options: { lamps: z.record(z.string(), z.string()), none: z.string().default('dark') },
  create({ options: { lamps, none }, uses }) {
    const listed = Object.entries(lamps);
    for (const [state, signal] of listed)
      uses(['lamps', state], signal, { direction: 'input', type: 'boolean' });
    return { derive: (values) => listed.find(([, signal]) => values[signal] === true)?.[0] ?? none };
  },
});
