import { z } from 'zod';
import { planning } from '../../harness/index.ts';
import { Alerter } from './alerter.ts';
import { type Action, actionsOf, type Trial, tryAction } from './audit.ts';

const listed = planning()
  .spec.requirement('ALR-04')
  .table('controls', z.array(z.string()))
  .map((control) => `alerter.manual.${control}`);

const SHOULD = { 'ALR-04': 'yes (ALR-04)', 'ALR-05': 'no (ALR-05)' };

function rowOf({ signal, kind, how, requirement }: Action, { restarts, warnedAfter }: Trial): string[] {
  const came = warnedAfter ? `${warnedAfter.max.toFixed(1)} s` : 'not seen';
  return [signal, kind, how, restarts, requirement ? SHOULD[requirement] : 'either', came];
}

describe('ALR-04 ALR-05 audit', () => {
  it('restarts on each listed crew control, and on no automatic input', async function () {
    const { spec } = this.bench;
    const alerter = new Alerter(this.bench);
    const mph = spec.requirement('ALR-04').figure('auditSpeed', 'mph');
    for (const id of ['ALR-04', 'ALR-05']) {
      const { min, max } = spec.requirement(id).limit('tolerance', 's');
      if (alerter.timing.secondsAt(mph) / 2 <= max - min)
        this.bench.inconclusive(
          `at ${mph} mph a restart would be lost in ${id}'s tolerance. Lower the auditSpeed`,
        );
    }

    const { actions, untried } = actionsOf(this.bench, listed);
    const rows: string[][] = [];
    for (const action of actions) rows.push(rowOf(action, await tryAction(this.bench, alerter, action, mph)));
    const unwired = listed.filter((signal) => !this.bench.has(signal));
    this.bench.report({
      what: `Which inputs restart the alerter, at ${mph} mph`,
      table: [
        ['Input', 'Kind', 'Worked', 'Restarts the timer', 'Should', 'Warning came after'],
        ...rows,
        ...untried.map((signal) => [signal, '', 'not tried', 'unknown', '', '']),
        ...unwired.map((signal) => [signal, 'manual', 'not on the rig', 'unknown', SHOULD['ALR-04'], '']),
      ],
    });

    if (untried.length > 0)
      this.bench.inconclusive(
        `the audit tries only booleans and numbers under alerter.manual and alerter.automatic, so not ${untried.join(', ')}`,
      );
    if (unwired.length > 0)
      this.bench.notRun(`the spec lists controls that the rig lacks: ${unwired.join(', ')}`);
  });
});
