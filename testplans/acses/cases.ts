import { z } from 'zod';
import { planning } from '../../harness/index.ts';
import { quantity } from '../../harness/input/fields.ts';
import { type Heading, TRAIN_CLASSES, type TrainClass } from '../../harness/world/layout/layout.ts';

interface Case {
  readonly trainClass: TrainClass;
  readonly speedMph: number;
  readonly toMph: number;
  readonly gradePercent: number;
  readonly heading: Heading;
}

const trainClass = z.enum(TRAIN_CLASSES);
const mph = quantity('mph', { min: 1, max: 250 });
const grade = quantity('%', { min: -10, max: 10 });

/** Directions take turns, which covers both at half the bench time. */
function headed(cases: readonly Omit<Case, 'heading'>[]): Case[] {
  return cases.map((one, index) => ({ ...one, heading: index % 2 === 0 ? 'increasing' : 'decreasing' }));
}

/** Each of the spec's reductions, on each of its grades. */
export function reductions(): Case[] {
  const acs02 = planning().spec.requirement('ACS-02');
  const rows = acs02.table('reductions', z.array(z.strictObject({ class: trainClass, from: mph, to: mph })));
  const grades = acs02.table('grades', z.array(grade));
  return headed(
    rows.flatMap((row) =>
      grades.map((gradePercent) => ({
        trainClass: row.class,
        speedMph: row.from,
        toMph: row.to,
        gradePercent,
      })),
    ),
  );
}

export function stops(): Case[] {
  const schema = z.array(z.strictObject({ class: trainClass, from: mph, grade }));
  const rows = planning().spec.requirement('ACS-06').table('stops', schema);
  return headed(
    rows.map((row) => ({ trainClass: row.class, speedMph: row.from, toMph: 0, gradePercent: row.grade })),
  );
}

export function titleOfCase({ trainClass, speedMph, toMph, gradePercent, heading }: Case): string {
  const grade =
    gradePercent === 0 ? 'level' : `${gradePercent > 0 ? 'rising' : 'falling'} ${Math.abs(gradePercent)} %`;
  return `${trainClass}, ${speedMph} to ${toMph} mph, ${grade}, mileposts ${heading}`;
}
