import { planning } from '../../harness/index.ts';
import { routeOver } from '../../harness/world/layout/route.ts';
import { Railway } from '../acses/railway.ts';
import { expectSpeedAt } from '../acses/steps.ts';
import { targetAhead } from '../acses/target.ts';
import { loadLayout } from '../acses/survey.ts';

const railway = new Railway();
const { spec } = planning();

describe('Overspeed into a curve: ACS-03 slows a passenger train whose crew does not brake,', () => {
  for (const [speedMph, curveMph] of [
    [106, 50],
    [82, 30],
  ] as const) {
    const route = routeOver(loadLayout(spec, `curve-${curveMph}`), 'decreasing');
    it(`from ${speedMph} mph into ${curveMph}`, async function () {
      const trip = await railway.departOver(this.bench, route, { speedMph, trainClass: 'passenger' });
      await expectSpeedAt(trip, targetAhead(trip), spec.requirement('ACS-03'));
    });
  }
});
