import type { Observable } from 'rxjs';
import type { z } from 'zod';
import type { BindingOutputs, Port } from '../harness/bench/rig.ts';
import type { InputError } from '../harness/input/input-error.ts';
import type { Path } from '../harness/input/schema-trouble.ts';
import type { SignalInfo } from '../harness/signals/signal.ts';
import type { Value, Values } from '../harness/signals/value.ts';
import type { Window } from '../harness/signals/window.ts';
import type { Clock } from '../harness/time/clock.ts';

export interface BindingSetup<Options> {
  /** The signal that is being made. */
  readonly signal: string;
  readonly options: Options;
  readonly clock: Clock;
  /** The rig file's folder, for relative paths. */
  readonly folder: string;
  /** Declares a signal that this one is made from, named at `key`. It must be in the rig, and of this kind. */
  uses(key: Path, signal: string, kind: Partial<Pick<SignalInfo, 'direction' | 'type' | 'unit'>>): Port;
  /** An error that names the line of this binding's `key`. */
  error(key: Path, cause: string): InputError;
}

export interface OutputBinding {
  /** Emits once, with the window in which the value took effect. A later call replaces whatever this one left running. */
  drive(value: Value, outputs: BindingOutputs): Observable<Window>;
  /** Why this value cannot be made. A test that needs it is not run. */
  refuses?(value: Value): string | undefined;
}

export interface InputBinding {
  /** From one reading of the signals that it uses, which must share a source. Undefined gives no value. */
  derive(values: Values): Value | undefined;
}

/** A signal made from other signals. `type: NAME` in a rig's `bindings` is the default export of `bindings/NAME.ts`. */
export interface BindingType<Options extends z.ZodRawShape = z.ZodRawShape> {
  readonly options: Options;
  /** Checks the setup and touches no device. */
  create(setup: BindingSetup<z.output<z.ZodObject<Options>>>): OutputBinding | InputBinding;
}

export function defineBindingType<Options extends z.ZodRawShape>(
  type: BindingType<Options>,
): BindingType<Options> {
  return type;
}
