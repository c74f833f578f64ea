import { basename, dirname } from 'node:path';
import { z } from 'zod';
import { planning } from '../../harness/index.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { isPath } from '../../harness/package-path.ts';
import { announcementsOn } from '../../harness/world/layout/announcements.ts';
import { approachTo } from '../../harness/world/layout/approach.ts';
import { passesOn } from '../../harness/world/layout/passes.ts';
import { type Route, routeOver } from '../../harness/world/layout/route.ts';
import { Railway, type Run } from './railway.ts';
import { expectSpeedAt, expectStopShortOf } from './steps.ts';
import { targetOf } from './target.ts';
import { loadLayout } from './survey.ts';

const railway = new Railway();
const { spec } = planning();
const { rules, telegramFormat } = railway.survey;
const acs03 = spec.requirement('ACS-03');

/** At the line speed, from the last linked set that is not past this place. */
function runFrom(route: Route, placeFt: number): Run {
  const linked = route.sets.findLast(({ type, atFt }) => type !== 'portable' && atFt <= placeFt);
  return { speedMph: route.layout.lineSpeed[railway.ownClass], fromSet: linked?.id };
}

function testsOver(route: Route): void {
  const announcements = announcementsOn(route, rules);
  for (const restriction of route.restrictions) {
    const { name, fromFt, speed, notice } = restriction;
    const id = notice ? 'ACS-05' : 'ACS-03';
    const announcer = announcements.find((one) => one.restriction?.name === name)?.set;
    const run = runFrom(route, announcer?.atFt ?? fromFt - approachTo(route, rules, fromFt, speed).neededFt);
    it(`${id} is at ${speed[railway.ownClass]} mph by ${name}`, async function () {
      const trip = await railway.departOver(this.bench, route, run);
      await expectSpeedAt(trip, targetOf(trip, restriction), this.bench.spec.requirement(id));
    });
  }
  for (const signal of route.signals.filter(({ shows }) => shows !== 'proceed')) {
    const announcer = announcements.find((one) => one.signal?.name === signal.name)?.set;
    it(`ACS-06 stops short of ${signal.name}`, async function () {
      const trip = await railway.departOver(
        this.bench,
        route,
        runFrom(route, announcer?.atFt ?? signal.distantFt),
      );
      await expectStopShortOf(trip, targetOf(trip, signal), this.bench.spec.requirement('ACS-06'));
    });
  }
}

/** A user's layout that cannot work is refused now, before anything is driven. Ours need not suit their figures. */
function misfitOf(nameOrPath: string, route: Route): string | undefined {
  try {
    passesOn(route, rules, telegramFormat);
    return undefined;
  } catch (error) {
    if (isPath(nameOrPath) || !(error instanceof InputError)) throw error;
    return `the shipped layout does not suit this spec. List your own under ACS-03 figures.layouts. ${error.message}`;
  }
}

for (const nameOrPath of acs03.table('layouts', z.array(z.string()))) {
  const layout = loadLayout(spec, nameOrPath, dirname(acs03.fileOf('layouts')));
  for (const route of layout.directions.map((heading) => routeOver(layout, heading))) {
    const misfit = misfitOf(nameOrPath, route);
    describe(`on ${basename(nameOrPath, '.yaml')}, mileposts ${route.heading},`, () => {
      if (misfit === undefined) return testsOver(route);
      it('ACS-03 ACS-05 ACS-06 keeps to every restriction and stop', function () {
        this.bench.notRun(misfit);
      });
    });
  }
}
