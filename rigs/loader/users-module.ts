import { defer, firstValueFrom, isObservable, throwError, timeout } from 'rxjs';
import type { BindingOutputs, Port } from '../../harness/bench/rig.ts';
import { InputError, messageOf } from '../../harness/input/input-error.ts';
import type { Link } from '../../harness/signals/link.ts';
import type { BindingSetup, OutputBinding } from '../binding-type.ts';

const OPEN_WITHIN_MS = 30_000;
const CLOSE_WITHIN_MS = 2000;

type Refuse = (cause: string) => Error;
type Setup = BindingSetup<unknown>;
type Made = Record<string, unknown>;

function within(limitMs: number, step: () => unknown): Promise<void> {
  const late = (): Error => new Error(`it took more than ${limitMs / 1000} s`);
  const done$ = defer(async () => void (await step()));
  return firstValueFrom(done$.pipe(timeout({ first: limitMs, with: () => throwError(late) })));
}

/** Ours always settle. A user's `open` or `close` that hung would keep the bench locked and the run unfinished. */
function checkedLink(made: Made, refuse: Refuse): Link {
  const missing = [
    !isObservable(made.events$) && 'events$, an Observable',
    !Array.isArray(made.endpoints) && 'endpoints, a list',
    ...['sourceOf', 'open', 'write', 'close'].map((name) => typeof made[name] !== 'function' && `${name}()`),
  ].filter(Boolean);
  if (missing.length > 0) throw refuse(`the link that it creates lacks: ${missing.join('; ')}`);
  const link = made as unknown as Link;
  return {
    events$: link.events$,
    endpoints: link.endpoints.map(String),
    sourceOf: (signal) => link.sourceOf(signal),
    refuses: link.refuses?.bind(link),
    readBack: link.readBack?.bind(link),
    // `defer` also takes the promise that an async method gives.
    write: (values) => defer(() => link.write(values)),
    open: () => within(OPEN_WITHIN_MS, () => link.open()),
    close: () => within(CLOSE_WITHIN_MS, () => link.close()),
  };
}

/** A binding drives the links directly, so the rig's bounds on what it uses are held here. */
function checkedBinding(make: (setup: Setup) => unknown, setup: Setup, refuse: Refuse): unknown {
  const used = new Map<string, Port>();
  const uses: Setup['uses'] = (key, signal, kind) => {
    const port = setup.uses(key, signal, kind);
    used.set(signal, port);
    return port;
  };
  const made = Object(make({ ...setup, uses })) as Made;
  if (typeof made.derive === 'function') return made;
  if (typeof made.drive !== 'function')
    throw refuse(
      'its create function must return drive() for an output, or derive() for an input, and not a promise',
    );

  const binding = made as unknown as OutputBinding;
  const bounded = (outputs: BindingOutputs): BindingOutputs => ({
    ...outputs,
    drive(values) {
      const [refusal] = Object.entries(values).flatMap(([signal, value]) =>
        used.has(signal)
          ? (used.get(signal)?.refuses?.(value) ?? [])
          : `the binding did not declare ${signal} with uses()`,
      );
      return refusal === undefined ? outputs.drive(values) : throwError(() => new Error(refusal));
    },
  });
  return {
    refuses: binding.refuses?.bind(binding),
    drive: (value, outputs) => defer(() => binding.drive(value, bounded(outputs))),
  } satisfies OutputBinding;
}

/** A user's link type or binding type, so wrapped that a mistake in it names the rig's line for the module. */
export function checkedProvider(exported: unknown, kind: 'link' | 'binding', refuse: Refuse): unknown {
  const { options = {}, address = {}, offers, create } = Object(exported) as Made;
  if (typeof create !== 'function') throw refuse('its default export needs a create function');
  for (const [name, shape] of Object.entries({ options, address })) {
    const isSchema = (value: unknown): boolean => typeof Object(value).safeParse === 'function';
    if (isSchema(shape) || !Object.values(Object(shape)).every(isSchema))
      throw refuse(`its ${name} must be a plain object of zod schemas, such as { port: z.number() }`);
  }
  const blame = (error: unknown): never => {
    throw error instanceof InputError ? error : refuse(`its create function failed: ${messageOf(error)}`);
  };
  const make = (setup: unknown): unknown => {
    try {
      return create.call(exported, setup);
    } catch (error) {
      return blame(error);
    }
  };
  if (kind === 'binding') return { options, create: (setup: Setup) => checkedBinding(make, setup, refuse) };
  const createLink = async (setup: unknown): Promise<Link> =>
    checkedLink(Object(await Promise.resolve(make(setup)).catch(blame)), refuse);
  return { options, address, offers, create: createLink };
}
