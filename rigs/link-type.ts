import type { z } from 'zod';
import type { InputError } from '../harness/input/input-error.ts';
import type { Path } from '../harness/input/schema-trouble.ts';
import type { Link } from '../harness/signals/link.ts';
import type { SignalInfo } from '../harness/signals/signal.ts';
import type { Clock } from '../harness/time/clock.ts';

/** One signal of a rig, with the keys that say where it sits on its link. */
export interface Point<Address> extends SignalInfo {
  readonly signal: string;
  readonly address: Address;
  /** What the rig wrote for the loader to convert, so that a link with units or names of its own does not convert twice. */
  readonly conversion: {
    readonly unit?: string;
    readonly scale?: number;
    readonly offset?: number;
    readonly map?: Readonly<Record<string, unknown>>;
  };
  /** An error that names the line of this signal's `key`. */
  error(key: Path, cause: string): InputError;
}

export interface LinkSetup<Options, Address> {
  readonly name: string;
  readonly options: Options;
  readonly points: readonly Point<Address>[];
  readonly clock: Clock;
  /** The longest that a reply, a cyclic frame or a write may take. The rig's `timeout`, 250 ms by default. */
  readonly timeoutMs: number;
  /** How long after its confirmation a write may take effect, as the rig declares it. */
  readonly outputLatencyMs: number;
  /** The rig file's folder, for relative paths. */
  readonly folder: string;
  /** The defect that emulated equipment should have. */
  readonly defect?: string;
  /** An error that names the line of this link's `key`. */
  error(key: Path, cause: string): InputError;
}

type Parsed<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/**
 * What `type: NAME` means in a rig's `links`: the default export of `links/NAME.ts`. The keys that every link
 * and every signal has are read by the loader, and are not repeated in `options` or `address`.
 */
export interface LinkType<
  Options extends z.ZodRawShape = z.ZodRawShape,
  Address extends z.ZodRawShape = z.ZodRawShape,
> {
  readonly options: Options;
  readonly address: Address;
  /** @internal It is one of our emulators, in this process. A rig of only such links runs in virtual time. */
  readonly inProcess?: boolean;
  /** Signals of the vocabulary that it carries without their being listed in the rig. */
  offers?(options: Parsed<Options>): Promise<readonly string[]>;
  /** Checks the setup and touches no device: that waits for `open`. */
  create(setup: LinkSetup<Parsed<Options>, Parsed<Address>>): Link | Promise<Link>;
}

export function defineLinkType<Options extends z.ZodRawShape, Address extends z.ZodRawShape>(
  type: LinkType<Options, Address>,
): LinkType<Options, Address> {
  return type;
}
