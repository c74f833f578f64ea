import { expect } from 'chai';
import { firstValueFrom, Subject } from 'rxjs';
import { VirtualClock } from '../../harness/time/virtual-clock.ts';
import { Demodulator } from '../../harness/wire/eot/demodulator.ts';
import { encodeFrame } from '../../harness/wire/eot/frame.ts';
import { frontMessage, rearMessage } from '../../harness/wire/eot/message.ts';
import { modulate } from '../../harness/wire/eot/modulator.ts';
import { EotLink } from './eot-link.ts';
import { RecorderProcess } from './recorder-process.ts';

const RATE = 8000;
const REPORT = encodeFrame(rearMessage({ unitId: 4321, pressure: 90 }));
const REQUEST = frontMessage(4321, 'status-request');

/** An open link on a card that plays all that it is given, and records `tape` in blocks of 20 ms. */
async function openLink({ tape = new Float32Array(), blockLength = 160 } = {}) {
  const clock = new VirtualClock();
  const played = [];
  const card = {
    endpoint: 'card',
    faults$: new Subject(),
    start: async () => undefined,
    stop: async () => undefined,
  };
  const speaker = { ...card, topUp: (more) => played.push(...new Int16Array(more(0).slice().buffer)) };
  const state = { stalled: false, startMs: 0, events: [] };
  const samples$ = new Subject();
  const start = async () => {
    let [given, recorded] = [0, 0];
    state.startMs = clock.now();
    clock.ticks(20).subscribe(() => {
      recorded += blockLength;
      if (state.stalled) return;
      samples$.next(Float32Array.from({ length: recorded - given }, () => tape[given++] ?? 0));
    });
  };
  const link = new EotLink(
    { speaker, clock, sampleRateHz: RATE, bufferMs: 100, timeoutMs: 250 },
    { microphone: { ...card, samples$, start }, input: 'eot.fromRear', hears: 'rear-to-front', peak: 0.5 },
  );
  link.events$.subscribe((event) => state.events.push(event));
  await link.open();
  const messages = () => state.events.filter(({ values }) => values?.['eot.fromRear']);
  const faults = () => state.events.filter(({ kind }) => kind === 'fault').map(({ cause }) => cause);
  return { clock, link, played, state, messages, faults };
}

describe('the end-of-train audio link', () => {
  // Half a second of silence, our own echo until 1060 ms, and a report until 1180 ms.
  const tape = Float32Array.from([
    ...new Float32Array(RATE / 2),
    ...modulate(encodeFrame(REQUEST) + REPORT, RATE),
  ]);

  it('times what the unit sends at its last bit, and leaves out our echo', async () => {
    const { clock, state, messages } = await openLink({ tape });
    clock.advance(2000);
    const [{ values, earliest, latest }, ...others] = messages();
    expect([values['eot.fromRear'], others]).to.deep.equal([REPORT, []]);
    expect(state.startMs + 1180).to.be.within(earliest, latest);
    expect(latest - earliest).to.be.below(5);
  });

  it('vouches for no silence that a message still to come could lie in', async () => {
    const { clock, state, messages } = await openLink({ tape });
    clock.advance(2000);
    const before = state.events
      .slice(0, state.events.indexOf(messages()[0]))
      .filter(({ kind }) => kind === 'reading');
    expect(before.at(-1).earliest).to.be.within(state.startMs + 1100, messages()[0].earliest);
  });

  it('widens the window of a message that was read late', async () => {
    const { clock, state, messages } = await openLink({ tape });
    clock.advance(1100);
    state.stalled = true;
    clock.advance(200);
    state.stalled = false;
    clock.advance(100);
    expect(state.startMs + 1180).to.be.within(messages()[0].earliest, messages()[0].latest);
  });

  for (const [speed, blockLength] of [
    ['slow', 147],
    ['fast', 174],
  ]) {
    it(`fails when the recorder runs 8 % ${speed}`, async () => {
      const { clock, faults } = await openLink({ blockLength });
      clock.advance(5000);
      expect(faults().join()).to.match(
        /^the recording slipped \d+ ms\. It has stalled, or is not at 8000 Hz$/,
      );
    });
  }

  it('plays frames whole and in turn, and confirms each once its first bit has gone', async () => {
    const { clock, link, played } = await openLink();
    const confirmedMs = [];
    for (let count = 0; count < 2; count++)
      link.write({ 'eot.toRear': encodeFrame(REQUEST) }).subscribe(() => confirmedMs.push(clock.now()));
    clock.advance(2000);
    const heard = new Demodulator(RATE).push(played);
    expect(heard.map(({ message }) => message)).to.deep.equal([REQUEST, REQUEST]);
    heard.forEach(({ seconds }, index) =>
      expect(confirmedMs[index] - (1000 * seconds - 400)).to.be.within(-1, 25),
    );
    expect(Math.max(...played) / 2 ** 15).to.be.closeTo(0.5, 0.01);
  });
});

describe('a recorder command', () => {
  const running = (script) => new RecorderProcess([process.execPath, '-e', script], '.');

  it('gives whole samples however its bytes are split, and says why it ended', async () => {
    const recorder = running(`fs.writeSync(1, Buffer.from([0, 64, 0]));
      setTimeout(() => (fs.writeSync(1, Buffer.from([128])), fs.writeSync(2, 'no card'), process.exit(3)), 50)`);
    const samples = [];
    recorder.samples$.subscribe((block) => samples.push(...block));
    await recorder.start();
    expect(await firstValueFrom(recorder.faults$)).to.match(/ended with exit code 3: no card$/);
    expect(samples).to.deep.equal([0.5, -1]);
    await recorder.stop();
  });

  it('fails on an overrun, which could have lost a message, and is ended by stop', async () => {
    const recorder = running(`console.error('overrun!!!'); setInterval(() => 0, 1000)`);
    await recorder.start();
    expect(await firstValueFrom(recorder.faults$)).to.equal('the recorder lost samples: overrun!!!');
    await recorder.stop();
  });
});
