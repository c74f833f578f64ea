import { warningDistanceFt } from '../../harness/world/braking-distance.ts';
import { approachTo } from '../../harness/world/layout/approach.ts';
import type { HomeSignal, Restriction } from '../../harness/world/layout/layout.ts';
import { fitted } from '../../harness/world/layout/messages.ts';
import type { Trip } from './trip.ts';

/** A place where the train must be down to a speed. */
export interface Target {
  readonly atFt: number;
  readonly mph: number;
  /** Where the Order's formula puts the warning, at the speed that the train set off with. */
  readonly warningFt: number;
}

export function targetOf(trip: Trip, place: Restriction | HomeSignal): Target {
  const { survey, route, trainClass, speedMph } = trip.course;
  const [atFt, speeds, field] =
    'homeFt' in place
      ? [place.homeFt, undefined, 'home-grade']
      : [place.fromFt, place.speed, 'restriction-grade'];
  const trueGrade = approachTo(route, survey.rules, atFt, speeds).gradePercent;
  // The unit knows the grade only as finely as the telegram can tell it.
  const gradePercent = Number(fitted(survey.telegramFormat, { [field]: trueGrade })[field] ?? trueGrade);
  const mph = speeds?.[trainClass] ?? 0;
  const warningFt =
    atFt - warningDistanceFt(survey.rules[trainClass], { fromMph: speedMph, toMph: mph, gradePercent });
  return { atFt, mph, warningFt };
}

/** The one thing that lies ahead on a test track. */
export function targetAhead(trip: Trip): Target {
  const { restrictions, signals } = trip.course.route;
  const place = signals[0] ?? restrictions.at(-1);
  if (!place) throw new Error('this track has no restriction and no signal');
  return targetOf(trip, place);
}
