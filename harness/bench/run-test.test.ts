import { expect } from 'chai';
import { play } from './fixtures/polled-rig.ts';

const press = (bench) => bench.signal('button').set(true);
const brakeRises = async (bench) =>
  expect(bench.signal('brake'))
    .to.rise.after(await press(bench))
    .meeting(bench.spec.requirement('MAX'));
const brakeStaysOff = (bench) =>
  expect(bench.signal('brake')).to.stay(false).for(2).meeting(bench.spec.requirement('MAX'));

describe('a test', () => {
  it('words a failure with its measurement, limit and source', async () => {
    const { verdict, checks } = await play(brakeRises, { delayMs: 902 });
    expect(verdict).to.equal('fail');
    expect(checks[0].summary).to.equal(
      'MAX brake went on 0.900–0.905 s after button went on; limit 0.8 s (a rule)',
    );
    expect(checks[0].margin).to.equal(-0.105);
  });

  it('fails a response that never comes, with no upper end to the measurement', async () => {
    const { verdict, checks } = await play(brakeRises, { delayMs: Infinity });
    expect(verdict).to.equal('fail');
    expect(checks[0].measured.max).to.equal(null);
  });

  describe('does not pass', () => {
    const cases = {
      'when it made no check': ['inconclusive', /no check/, press],
      'on guards alone': [
        'inconclusive',
        /no check/,
        (bench) =>
          expect(bench.signal('brake'))
            .to.stay(false)
            .incidentally.for(1)
            .meeting(bench.spec.requirement('MAX')),
      ],
      'when its trigger never happened': [
        'inconclusive',
        /did not become on/,
        async (bench) => {
          await brakeStaysOff(bench);
          await bench.signal('brake').becomes(true, 1);
        },
      ],
      'when the signal was already in the awaited state': [
        'inconclusive',
        /already on/,
        async (bench) => {
          await press(bench);
          await bench.wait(1);
          await brakeRises(bench);
        },
      ],
      'over a span of no time': [
        'inconclusive',
        /no time/,
        (bench) => expect(bench.signal('brake')).to.stay(false).meeting(bench.spec.requirement('MAX')),
      ],
      'when it did not await a check that fails': [
        'fail',
        /had to stay off/,
        async (bench) => {
          await press(bench);
          void brakeStaysOff(bench);
        },
      ],
      'when it caught the failure of a check': [
        'fail',
        /had to stay off/,
        async (bench) => {
          await press(bench);
          await brakeStaysOff(bench).catch(() => undefined);
        },
      ],
      'when an expectation names no requirement': [
        'error',
        /never reached .meeting/,
        async (bench) => {
          await brakeStaysOff(bench);
          await expect(bench.signal('brake')).to.rise.after(await press(bench));
        },
      ],
      'when a trigger was not awaited': [
        'error',
        /"await" missing/,
        (bench) =>
          expect(bench.signal('brake')).to.rise.after(press(bench)).meeting(bench.spec.requirement('MAX')),
      ],
      'on a negated expectation': [
        'error',
        /"not" has no meaning/,
        async (bench) => expect(bench.signal('brake')).not.to.rise,
      ],
      'on a condition that could never be false': [
        'error',
        /can never be "on"/,
        (bench) =>
          expect(bench.signal('brake')).to.stay({ not: 'on' }).for(1).meeting(bench.spec.requirement('MAX')),
      ],
      'on a misspelt condition': [
        'error',
        /not a condition/,
        (bench) =>
          expect(bench.signal('scans')).to.stay({ atmost: 1 }).for(1).meeting(bench.spec.requirement('MAX')),
      ],
      'on a heartbeat, whose changes are not traced': [
        'inconclusive',
        /had not been read/,
        (bench) =>
          expect(bench.signal('scans')).to.stay({ atMost: 1 }).for(1).meeting(bench.spec.requirement('MAX')),
      ],
      'when a plain assertion fails': [
        'fail',
        /expected 1 to equal 2/,
        async (bench) => {
          await brakeStaysOff(bench);
          expect(1).to.equal(2);
        },
      ],
      'when the rig lacks a signal, whatever passed before': [
        'not-run',
        /no gauge/,
        async (bench) => {
          await brakeStaysOff(bench);
          bench.needs('gauge');
        },
      ],
      'when nobody is there to do a manual step': [
        'not-run',
        /needs an operator/,
        (bench) => bench.ask('Fit the shunt'),
      ],
      'on a doubtful failure': [
        'inconclusive',
        /but we were late/,
        async (bench) => {
          await press(bench);
          await expect(bench.signal('brake'))
            .to.stay(false)
            .for(2)
            .excusedBy('we were late')
            .meeting(bench.spec.requirement('MAX'));
        },
      ],
    };
    for (const [title, [verdict, words, body]] of Object.entries(cases)) {
      it(title, async () => {
        const end = await play(body);
        expect(end.verdict).to.equal(verdict);
        expect([end.reason, ...end.checks.map(({ summary }) => summary)].join('\n')).to.match(words);
      });
    }
  });

  describe('is an error of the bench, and neither passes nor fails the unit,', () => {
    const mishaps = {
      'when the rack freezes': [
        /link rack: the heartbeat scans stood still/,
        (rack, clock) => (rack.frozenMs = clock.now()),
      ],
      'when the link goes silent': [/link rack: nothing was read/, (rack) => (rack.silent = true)],
      'when a stimulus is refused': [
        /link rack: button could not be driven: refused/,
        (rack) => rack.refuses.push('button'),
      ],
      'when a stimulus is confirmed and not carried out': [
        /link rack: a stimulus was not delivered: button reads back off/,
        (rack) => (rack.deaf = true),
      ],
    };
    for (const [title, [words, strike]] of Object.entries(mishaps)) {
      it(title, async () => {
        for (const check of [brakeRises, (bench) => press(bench).then(() => brakeStaysOff(bench))]) {
          const { verdict, reason } = await play(
            (bench, { rack, clock }) => (strike(rack, clock), check(bench)),
            { delayMs: 5000 },
          );
          expect(verdict).to.equal('error');
          expect(reason).to.match(words);
        }
      });
    }

    it('when a press is not carried out, though the button is rightly off by the end', async () => {
      const { verdict, reason } = await play(async (bench, { rack }) => {
        rack.deaf = true;
        await expect(bench.signal('brake'))
          .to.rise.after(await bench.crew.press('button'))
          .meeting(bench.spec.requirement('MAX'));
      });
      expect([verdict, reason]).to.deep.equal([
        'error',
        'link rack: a stimulus was not delivered: button reads back off, not on',
      ]);
    });

    it('when the rack freezes just before a watch would have ended', async () => {
      const { verdict, checks } = await play((bench, { rack, clock }) => {
        rack.frozenMs = clock.now() + 1990;
        return brakeStaysOff(bench);
      });
      expect([verdict, ...checks.map((check) => check.verdict)]).to.deep.equal(['error', 'error']);
    });
  });

  it('does not charge the unit for a pause of the rack that held up its stimulus', async () => {
    const { verdict, checks } = await play(
      (bench, { rack, clock }) => {
        [rack.frozenMs, rack.thawMs] = [clock.now(), clock.now() + 250];
        return brakeRises(bench);
      },
      { delayMs: 700 },
    );
    expect(verdict).to.equal('inconclusive');
    expect(0.7).to.be.within(checks[0].measured.min, checks[0].measured.max);
  });

  it('holds a press until a rack that has paused can see it', async () => {
    await play(async (bench, { rack, clock }) => {
      [rack.frozenMs, rack.thawMs] = [clock.now(), clock.now() + 250];
      await bench.crew.press('button');
      expect(bench.signal('button').samples.at(-1).earliest).to.be.at.least(rack.thawMs + 200);
    }).then(({ reason }) => expect(reason).to.equal('the test made no check'));
  });

  it('can no longer drive an output once it has timed out', async () => {
    let zombie;
    const { verdict, reason, rack } = await play(
      async (bench) => {
        zombie = bench;
        await press(bench);
        await bench.wait(60);
        await bench.signal('horn').set(true);
      },
      {},
      { timeoutMs: 1000 },
    );
    expect([verdict, reason]).to.deep.equal(['error', 'the test timed out after 1 s']);
    expect(await press(zombie).catch((error) => error.message)).to.match(/can no longer use the bench/);
    expect(rack.held).to.deep.equal({ lamp: false, button: false, horn: false });
  });
});

describe('the safe state', () => {
  it('is driven in order on opening and after a test, with unlisted outputs put to rest last', async () => {
    const { rack } = await play((bench) => bench.drive({ horn: true }));
    const safe = [{ lamp: false }, { button: false }, { horn: false }];
    expect(rack.writes).to.deep.equal([...safe, { horn: true }, ...safe]);
  });

  it('goes on past a step that fails, and makes the run an error', async () => {
    const { rack, bench } = await play(async (api, { rack }) => {
      await brakeRises(api);
      rack.refuses.push('lamp');
    });
    expect(rack.held.button).to.equal(false);
    expect(bench.stopped).to.include({ verdict: 'error' });
    expect(bench.stopped.reason).to.match(/safe state was not confirmed: lamp/);
  });

  it('is reached when a test is aborted', async () => {
    const { verdict, rack } = await play(async (api, { bench, clock }) => {
      await press(api);
      clock.at(clock.now() + 100, () => bench.abort('interrupted'));
      await api.wait(60);
    });
    expect([verdict, rack.held.button]).to.deep.equal(['aborted', false]);
  });
});
