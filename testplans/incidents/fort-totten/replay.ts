import type { Moment, PlanBench } from '../../../harness/index.ts';
import { FEET_PER_SECOND_PER_MPH } from '../../../harness/signals/units.ts';
import type { Value } from '../../../harness/signals/value.ts';
import type { TrainSettings } from '../../../harness/world/train.ts';
import { speedCommands } from '../../wayside/speed-commands.ts';
import { switchOn } from '../../wayside/steps.ts';
import { REACTION_SECONDS, SIGHT_FT } from './emergency-braking.ts';
import { MetroTrain } from './metro-train.ts';
import { chainMarker, circuitAt, CIRCUITS } from './site.ts';

// Train 214's 25 mph is the report's. The starting places, train 112's speed and both brakes are assumed.
const TRAIN_214 = { atp: 'atp', frontFt: 31_700, startMph: 25, topMph: 25, brakeMphPerS: 1.4 };
const TRAIN_112 = { atp: 'atp2', frontFt: 34_600, startMph: 35, topMph: Infinity, brakeMphPerS: 2.2 };
/** Assumed: train 110 stood in the station, so train 214's operator would have stopped by here in any case. */
const WAIT_FOR_STATION_FT = 30_250;

const STEP_SECONDS = 0.1;
const DECODE_PATIENCE_SECONDS = 10;
const AT_REST_SECONDS = 10;
const LONGEST_SECONDS = 300;

/** Two trains on the line. Nothing here says what the wayside will detect or send. */
export class Replay {
  readonly leader: MetroTrain;
  readonly follower: MetroTrain;
  readonly timeline: string[][] = [
    ['Time (s)', 'Train', 'Front at', 'Circuit', 'Speed (mph)', 'ATP speed (mph)'],
  ];
  /** When the leader's shunt first went on each circuit. */
  readonly leaderEntered = new Map<string, Moment>();
  private readonly carrierHz: number;
  private readonly lastNoted = new Map<string, string>();

  constructor(
    private readonly bench: PlanBench,
    private readonly emergencyBrake: TrainSettings,
  ) {
    this.leader = new MetroTrain(bench, TRAIN_214);
    this.follower = new MetroTrain(bench, TRAIN_112);
    this.carrierHz = speedCommands(bench.spec).carriers[0] ?? 0;
  }

  get gapFt(): number {
    return this.follower.frontFt - this.leader.rearFt;
  }

  /** Puts both trains on the line, and sets them going once each has a command to proceed. */
  async setUp(): Promise<void> {
    const { bench } = this;
    const trains = [this.leader, this.follower];
    for (const { working } of trains) await switchOn(bench, `${working.atp}.power`);
    for (let seconds = 0; trains.some(({ limitMph }) => limitMph === 0); seconds += STEP_SECONDS) {
      if (seconds > DECODE_PATIENCE_SECONDS)
        bench.inconclusive('the trains were given no command to proceed');
      await this.driveEquipment();
      await bench.wait(STEP_SECONDS);
    }
    for (const { model, working } of trains) model.restart(working.startMph);
  }

  /** Runs until the trains collide or have both come to rest. */
  async run(since: Moment): Promise<void> {
    const { bench, leader, follower } = this;
    let [steppedMs, movedMs, sightedMs] = [bench.clock.now(), bench.clock.now(), Infinity];
    while (this.gapFt >= 0 && steppedMs - movedMs < AT_REST_SECONDS * 1000) {
      if (steppedMs - since.latest > LONGEST_SECONDS * 1000)
        bench.inconclusive('the trains never came to rest');
      await bench.wait(STEP_SECONDS);
      const nowMs = bench.clock.now();
      const stoppingFt =
        (leader.model.speedMph ** 2 / (2 * TRAIN_214.brakeMphPerS)) * FEET_PER_SECOND_PER_MPH;
      if (leader.frontFt - stoppingFt <= WAIT_FOR_STATION_FT) leader.operatorBrakes = true;
      if (this.gapFt <= SIGHT_FT) sightedMs = Math.min(sightedMs, steppedMs);
      if (steppedMs - sightedMs >= REACTION_SECONDS * 1000)
        [follower.operatorBrakes, follower.model.settings] = [true, this.emergencyBrake];
      for (const train of [leader, follower]) train.step((nowMs - steppedMs) / 1000);
      steppedMs = nowMs;
      if (leader.model.speedMph + follower.model.speedMph > 0) movedMs = nowMs;
      this.note('214', leader, nowMs - since.latest);
      this.note('112', follower, nowMs - since.latest);
      await this.driveEquipment();
    }
  }

  private async driveEquipment(): Promise<void> {
    const { bench, leader, follower, carrierHz } = this;
    const values: Record<string, Value> = {
      ...leader.atpInputs(carrierHz),
      ...follower.atpInputs(carrierHz),
    };
    for (const circuit of CIRCUITS) {
      const percent = Math.min(leader.shuntPercent(circuit), follower.shuntPercent(circuit));
      if (percent < Infinity) values[`${circuit.signal}.shuntPosition`] = percent;
      values[`${circuit.signal}.shunt`] = percent < Infinity;
    }
    const changes = Object.entries(values).filter(([name, value]) => bench.signal(name).value !== value);
    if (changes.length === 0) return;
    const driven = await bench.drive(Object.fromEntries(changes));
    const name = circuitAt(leader.frontFt)?.name;
    if (name && !this.leaderEntered.has(name))
      this.leaderEntered.set(name, { ...driven, what: `train 214 entered ${name}` });
  }

  /** Adds a row when a train's command or circuit changes, when it starts or stops, and at the collision. */
  private note(number: string, { frontFt, limitMph, model }: MetroTrain, sinceMs: number): void {
    const circuit = circuitAt(frontFt)?.name ?? '';
    const state = [circuit, limitMph, model.speedMph === 0, this.gapFt < 0].join();
    if (this.lastNoted.get(number) === state) return;
    this.lastNoted.set(number, state);
    this.timeline.push([
      (sinceMs / 1000).toFixed(1),
      number,
      chainMarker(frontFt),
      circuit,
      model.speedMph.toFixed(0),
      String(limitMph),
    ]);
  }
}
