import type { Subscription } from 'rxjs';
import type { Clock } from '../../harness/time/clock.ts';
import type { Wiring } from './wiring.ts';

export interface Surroundings {
  readonly clock: Clock;
  readonly wiring: Wiring;
  /** The paths of the files that the rig gave it, by name. */
  readonly files?: Readonly<Record<string, string>>;
}

/** A named way of breaking one requirement, as near to its limit as a test should resolve. */
export interface Defect<Settings = unknown> {
  readonly requirement: string;
  readonly summary: string;
  /** The shipped plans that must each catch it. */
  readonly plans: readonly string[];
  /** The shipped spec and rig that it shows under, if not the standard spec and the virtual rig. */
  readonly spec?: string;
  readonly rig?: string;
  readonly change: Partial<Settings>;
}

/** Makes the rows of a table of defects that one plan must catch. `subject` begins each summary. */
export function defectsFor<Settings>(
  plan: string,
  subject?: string,
): (requirement: string, summary: string, change: Partial<Settings>) => Defect<Settings> {
  return (requirement, summary, change) => ({
    requirement,
    summary: subject === undefined ? summary : `${subject} ${summary}`,
    plans: [plan],
    change,
  });
}

/** One piece of emulated equipment: the default export of `emulators/NAME/equipment.ts`. */
export interface Equipment<Settings = unknown> {
  /** The signals of the vocabulary that it reads or drives. It must give each input a value when installed. */
  readonly signals: readonly string[];
  /** The names of the files that a rig may give it, such as a vendor's telegram format. */
  readonly files?: readonly string[];
  readonly sound: Settings;
  readonly defects: Readonly<Record<string, Defect<Settings>>>;
  install(surroundings: Surroundings, settings: Settings): Subscription;
}

export function defineEquipment<Settings>(equipment: Equipment<Settings>): Equipment<Settings> {
  return equipment;
}
