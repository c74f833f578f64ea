import { AudioFeed, audioReceiver, type AudioSignal } from '../audio-frequency.ts';
import type { CodeReceiver } from '../cab/receiver.ts';
import { SPEED_COMMANDS } from '../speed-commands.ts';
import { shareGettingPast, type Shunt } from './rails.ts';
import type { CircuitDesign, ModuleSettings } from './settings.ts';

/** The spurious signal is shaped to what the NTSB found at B2-304. It is not a model of the transistors. */
const SPURIOUS = { level: 0.35, endShare: 0.1, flickerMs: 1500 };

/** A transmitter, its rails, and a receiver that drives the track relay. */
export class TrackCircuit {
  private readonly receiver: CodeReceiver;
  private readonly feed: AudioFeed;
  private heardMs = -Infinity;
  private unshuntedMs: number;

  constructor(
    private readonly design: CircuitDesign,
    private readonly module: ModuleSettings,
    startMs: number,
  ) {
    const { pickupLevel, bandwidthHz, quirk } = module;
    const rates = quirk === 'takes-any-rate' ? SPEED_COMMANDS : [design];
    this.receiver = audioReceiver({
      carrierHz: design.carrierHz,
      ratesPpm: rates.map(({ rateHz }) => rateHz * 60),
      pickupA: pickupLevel,
      bandwidthHz,
      steadyCarrierPpm: quirk === 'takes-steady-carrier' ? design.rateHz * 60 : undefined,
    });
    this.unshuntedMs = startMs;
    this.feed = new AudioFeed([this.receiver], startMs);
  }

  /** What reaches the receiver, by the rails and round them. */
  transmit(powerPercent: number, shunts: readonly Shunt[], nowMs: number): AudioSignal {
    const { carrierHz, rateHz, lengthFt } = this.design;
    if (shunts.length === 0) this.unshuntedMs = nowMs;
    const railShare = Math.min(1, ...shunts.map((shunt) => shareGettingPast(shunt, lengthFt, carrierHz)));
    // The bursts come only while the transmitter is keyed on, so they add to the code in step with it.
    const spurious = this.oscillates(powerPercent, shunts, nowMs) ? SPURIOUS.level : 0;
    return { carrierHz, rateHz, level: (powerPercent / 100) * railShare + spurious };
  }

  /** Whether the relay is up, once the receiver has had this signal until now. */
  receive(signal: AudioSignal, nowMs: number): boolean {
    this.feed.carry(signal, nowMs);
    if (this.receiver.ratePpm !== undefined) this.heardMs = nowMs;
    return nowMs - this.heardMs <= this.module.releaseMs;
  }

  private oscillates(powerPercent: number, shunts: readonly Shunt[], nowMs: number): boolean {
    const { parasitic } = this.module;
    if (!parasitic || powerPercent < parasitic.fromPercent || powerPercent > parasitic.toPercent)
      return false;
    if (shunts.length === 0) return true;
    // A shunt at the transmitter end was detected, one at the receiver end now and then, and one between never.
    const nearest = Math.min(...shunts.map(({ position }) => position));
    if (nearest < SPURIOUS.endShare) return false;
    return (
      nearest <= 1 - SPURIOUS.endShare ||
      Math.floor((nowMs - this.unshuntedMs) / SPURIOUS.flickerMs) % 2 === 1
    );
  }
}
