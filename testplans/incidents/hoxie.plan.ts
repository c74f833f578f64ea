import { type Moment, seconds } from '../../harness/index.ts';
import { secondsBetween } from '../../harness/signals/window.ts';
import { Alerter, RESET, SEQUENCER } from '../alerter/alerter.ts';

// From the NTSB's letter with recommendations R-15-4 and R-15-5. The speeds are its averages.
const BEFORE = { seconds: 109, mph: 32.5, notch: 8 };
const AFTER = { seconds: 136, mph: 41, notch: 7 };
const LETTER_SAYS = ['about 74 s', 'about 59 s', 'about 59 s'];
const THROTTLE = 'alerter.manual.throttle';

describe('Hoxie 2014', () => {
  it('ALR-05 the alerter alarms three times while the horn sequencer blows', async function () {
    const { bench } = this;
    const alerter = new Alerter(bench, SEQUENCER, THROTTLE);
    const { warning } = alerter;
    await bench.signal(THROTTLE).set(BEFORE.notch);
    const began = { ...(await alerter.runAt(BEFORE.mph)), what: 'the sequencer was started' };
    const sequencer = bench.background(alerter.sequencer$());
    bench.crew.answerAlarms(seconds(0.1), warning.name, RESET);

    // The new speed goes in first, for an alerter that reads it at the reset.
    await bench.wait(seconds(BEFORE.seconds - 1), began);
    await bench.wait(seconds(1), await bench.signal('train.speed').set(AFTER.mph));
    const notched = await bench.signal(THROTTLE).set(AFTER.notch);
    await bench.wait(seconds(AFTER.seconds), notched);
    sequencer.unsubscribe();
    await bench.signal(SEQUENCER).set(false);

    const answers: Moment[] = bench
      .signal(RESET)
      .samples.filter(({ value, earliest }) => value === true && earliest > began.latest)
      .map(({ earliest, latest }) => ({ earliest, latest, what: 'the alarm before it was answered' }));
    const restarts = [began, notched, ...answers].sort((a, b) => a.latest - b.latest);
    const alarms = warning.samples.filter(({ value, earliest }) => value === true && earliest > began.latest);
    bench.report({
      requirement: 'ALR-05',
      what: `${alarms.length} alarms came while the sequencer blew. The NTSB found that 3 were due`,
      table: [
        ['Alarm', 'Came after', 'Counted from when', 'The letter'],
        ...alarms.map((alarm, index) => {
          const restart = restarts.findLast(({ latest }) => latest < alarm.earliest) ?? began;
          return [
            `${index + 1}`,
            `${secondsBetween(restart, alarm).max.toFixed(1)} s`,
            restart.what,
            LETTER_SAYS[index] ?? '',
          ];
        }),
      ],
    });

    await alerter.expectTimeout('ALR-05', began, BEFORE.mph);
    const second = await alerter.expectTimeout('ALR-05', notched, AFTER.mph);
    const answered =
      answers.find(({ earliest }) => earliest >= second.earliest) ??
      bench.inconclusive('the second alarm was not answered');
    await alerter.expectTimeout('ALR-05', answered, AFTER.mph);
  });
});
