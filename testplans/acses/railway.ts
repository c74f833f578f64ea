import { z } from 'zod';
import { type PlanBench, planning } from '../../harness/index.ts';
import { flag } from '../../harness/input/fields.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { FEET_PER_SECOND_PER_MPH } from '../../harness/signals/units.ts';
import type { TrackFault } from '../../harness/world/layout/faults.ts';
import { TRAIN_CLASSES, type TrainClass } from '../../harness/world/layout/layout.ts';
import { type Pass, passesOn } from '../../harness/world/layout/passes.ts';
import type { Route } from '../../harness/world/layout/route.ts';
import { setOff } from './set-off.ts';
import { surveyOf } from './survey.ts';
import { type Features, type Line, testTrack } from './test-track.ts';
import { type Course, Trip } from './trip.ts';

/** The train starts this long before the first set. */
const LEAD_IN_SECONDS = 1;

export interface Run extends Partial<Pick<Course, 'trainClass' | 'aspect' | 'odometerErrorPercent'>> {
  readonly speedMph: number;
  readonly faults?: readonly TrackFault[];
  /** The set to start at, if not the first. */
  readonly fromSet?: number;
}

/** Makes trips for the spec and the unit that a plan is being loaded for. */
export class Railway {
  readonly survey = surveyOf(planning().spec);
  /** The class of a unit that cannot be strapped for another, and of the tests in which class plays no part. */
  readonly ownClass: TrainClass;
  private readonly rawOnly: boolean;

  constructor() {
    const trait = z.enum(TRAIN_CLASSES).default('tilting').safeParse(planning().unit.traits.trainClass);
    if (!trait.success)
      throw new InputError(`the unit's trait trainClass must be one of: ${TRAIN_CLASSES.join(', ')}`);
    this.ownClass = trait.data;
    const rawOnly = flag.safeParse(planning().unit.traits.rawTelegramsOnly ?? false);
    if (!rawOnly.success) throw new InputError("the unit's trait rawTelegramsOnly must be true or false");
    this.rawOnly = rawOnly.data;
  }

  /** Sets a train off on a test track, whose line speed is the train's unless given. */
  depart(bench: PlanBench, features: Features, run: Run & Partial<Line>): Promise<Trip> {
    const line = { trainClass: this.ownClass, lineMph: Math.ceil(run.speedMph / 5) * 5, ...run };
    return this.departOver(bench, testTrack(this.survey.rules, features, line), run);
  }

  /** Sets a train off just short of a set, under the best aspect unless told otherwise. */
  async departOver(bench: PlanBench, route: Route, run: Run): Promise<Trip> {
    const { speedMph, trainClass = this.ownClass, faults = [], odometerErrorPercent = 0 } = run;
    const { aspect = bench.cab.display.best, fromSet = route.sets[0]?.id } = run;
    if (trainClass !== this.ownClass && !bench.has('acses.trainClass'))
      bench.notRun(`the unit's class is ${this.ownClass}, and the rig has no acses.trainClass`);
    const derived = route.sets.find(({ id }) => !route.layout.rawTelegrams.has(id));
    if (this.rawOnly && derived)
      bench.notRun(`the unit takes only raw telegrams, and set ${derived.id} of this track has none`);
    const firstSetFt = route.sets.find(({ id }) => id === fromSet)?.atFt ?? 0;
    const trip = new Trip(bench, {
      survey: this.survey,
      route,
      trainClass,
      speedMph,
      aspect,
      odometerErrorPercent,
      passes: faults.reduce((passes, fault) => fault(passes), this.passesOn(bench, route)),
      startFt: firstSetFt - LEAD_IN_SECONDS * speedMph * FEET_PER_SECOND_PER_MPH,
    });
    await setOff(trip);
    return trip;
  }

  /** A vendor's format may have no room for some test's speeds or distances. */
  private passesOn(bench: PlanBench, route: Route): Pass[] {
    try {
      return passesOn(route, this.survey.rules, this.survey.telegramFormat);
    } catch (error) {
      if (error instanceof InputError) bench.notRun(error.message);
      throw error;
    }
  }
}
