import { expect } from 'chai';
import { Subject } from 'rxjs';
import { VirtualClock } from '../../harness/time/virtual-clock.ts';
import { PcmPlayer } from './pcm-player.ts';

const SAMPLES_PER_MS = 8;
const CARD_BUFFER_MS = 50;

/** A sound card in virtual time. It reads until its own buffer is full, and plays at `pace`. */
async function playing(pace = 1) {
  const clock = new VirtualClock();
  const card = { pace, made: 0, taken: 0, played: 0, ranDry: false, stallMs: 0 };
  const read = () =>
    (card.taken = Math.min(card.made, Math.floor(card.played) + CARD_BUFFER_MS * SAMPLES_PER_MS));
  const speaker = {
    endpoint: 'card',
    faults$: new Subject(),
    start: async () => undefined,
    stop: async () => undefined,
    topUp(more) {
      card.made += more(2 * (card.made - card.taken)).length / 2;
      read();
    },
  };
  clock.ticks(5).subscribe(() => {
    if (card.made === 0) return;
    card.played += 5 * SAMPLES_PER_MS * card.pace;
    card.ranDry ||= card.played > card.taken;
    read();
  });
  // A stall of ours is a jump in the time that the player sees.
  const seen = {
    now: () => clock.now() + card.stallMs,
    ticks: (periodMs) => clock.ticks(periodMs),
    first: (source) => clock.first(source),
    schedule: (...given) => clock.schedule(...given),
  };
  const settings = {
    speaker,
    clock: seen,
    sampleRateHz: 1000 * SAMPLES_PER_MS,
    bufferMs: 100,
    timeoutMs: 250,
  };
  const player = new PcmPlayer(settings, () => undefined);
  const faults = [];
  player.faults$.subscribe((cause) => faults.push(cause));
  await player.open().catch((error) => faults.push(error.message));
  return { clock, card, player, faults };
}

describe('the PCM player', () => {
  it('keeps a card fed, and each sample inside its window, as their clocks drift apart', async () => {
    for (const pace of [0.998, 1.0002]) {
      const { clock, card, player, faults } = await playing(pace);
      for (let minute = 0; minute < 4; minute++) {
        clock.advance(60_000);
        const sample = player.position;
        const startMs = clock.now();
        expect(card.played).to.be.below(sample);
        await clock.first(player.handedOver$(sample));
        expect(clock.now() - startMs).to.be.at.most(120);
        clock.advance(CARD_BUFFER_MS + 5);
        expect(card.played).to.be.above(sample);
      }
      expect({ faults, ranDry: card.ranDry }).to.eql({ faults: [], ranDry: false });
    }
  });

  it('faults when the player stalls, and confirms nothing more', async () => {
    const { clock, card, player, faults } = await playing();
    card.pace = 0;
    clock.advance(100);
    const outcome = await clock.first(player.handedOver$(player.position)).catch((error) => error.message);
    expect(outcome).to.include('has stalled').and.equal(faults[0]);
    expect(clock.now()).to.be.below(500);
  });

  it('faults when the player has been given a lower sample rate', async () => {
    const { clock, faults } = await playing(44_100 / 48_000);
    clock.advance(5000);
    expect(faults.join()).to.include('is not playing at 8000 Hz');
  });

  it('faults when we stall for longer than the buffer, and not for less', async () => {
    const { clock, card, faults } = await playing();
    card.stallMs += 80;
    clock.advance(1000);
    expect(faults).to.eql([]);
    card.stallMs += 100;
    clock.advance(1000);
    expect(faults).to.eql(['we sent no audio for 110 ms, longer than the buffer of 100 ms']);
  });
});
