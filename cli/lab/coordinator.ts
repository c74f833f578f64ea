import type { Stop } from '../../harness/bench/bench.ts';
import { describeUnit } from '../../results/unit-identity.ts';
import { counted } from '../../results/wording.ts';
import type { View } from '../run/view.ts';
import type { Candidate, Dispatcher } from './dispatcher.ts';
import type { Gatherer } from './gatherer.ts';
import type { Programme, Share } from './programme.ts';
import { HEARTBEAT_MS, LEASE_MS, type Offer, type Report, type TestJob } from './protocol.ts';
import type { RunLine } from './run-line.ts';

interface Station extends Candidate, Share {
  readonly agent: string;
  readonly name: string;
  /** `wanted` until the run has it, `busy` while another run does, and `held` until it reports that it has closed. */
  state: 'wanted' | 'busy' | 'held' | 'gone';
}

interface Parts {
  readonly line: RunLine;
  readonly programme: Programme;
  readonly dispatcher: Dispatcher;
  readonly gatherer: Gatherer;
  readonly view: View;
  readonly terms: Pick<TestJob, 'seed' | 'defect' | 'waiveCalibration'>;
}

/** Keeps the lab's benches at work on one run, as agents come and go. */
export class Coordinator {
  private readonly stations = new Map<string, Station>();
  private rollCallMs = -Infinity;

  constructor(private readonly parts: Parts) {}

  /** Ends when there is nothing that a bench can do, and every bench has closed. Throws if Redis is lost. */
  async work(): Promise<void> {
    const { line, dispatcher, gatherer } = this.parts;
    do {
      const silent = performance.now() - this.rollCallMs >= HEARTBEAT_MS ? await this.rollCall() : [];
      for (const station of this.present()) if (!silent.includes(station)) await this.employ(station);
      // After the roll call, so that a dead agent's last words are heard before it is given up.
      for (const report of await line.reports()) await this.hear(report);
      for (const station of silent) await this.giveUp(station);
    } while (
      this.present().some((one) => one.state === 'held' || (!gatherer.stop && dispatcher.mayNeed(one)))
    );

    const stranded = dispatcher.stranded().length;
    if (stranded > 0)
      gatherer.stop ??= { verdict: 'error', reason: `no bench was left for ${counted(stranded, 'test')}` };
  }

  /** Ends the run without its agents, keeping all that they had sent. */
  abandon(stop: Stop): void {
    this.parts.gatherer.stop ??= stop;
    for (const station of this.present()) this.parts.gatherer.left(station, stop);
  }

  private present(): Station[] {
    return [...this.stations.values()].filter(({ state }) => state !== 'gone');
  }

  /** Takes in new agents, and gives those that have fallen silent. */
  private async rollCall(): Promise<Station[]> {
    const { line, gatherer } = this.parts;
    this.rollCallMs = performance.now();
    if (!(await line.renewClaims()))
      gatherer.stop ??= {
        verdict: 'error',
        reason: 'the run was silent for so long that it lost its benches',
      };
    const offers = await line.offers();
    for (const offer of offers) if (!this.stations.has(offer.agent)) await this.admit(offer);
    return this.present().filter(({ agent }) => !offers.some((offer) => offer.agent === agent));
  }

  private async admit(offer: Offer): Promise<void> {
    const { programme, dispatcher, view } = this.parts;
    const taken = new Set([...this.stations.values()].map(({ name }) => name));
    let name = offer.name;
    for (let number = 2; taken.has(name); number++) name = `${offer.name}-${number}`;
    const share = await programme.shareOf(offer);
    const station: Station = { ...share, agent: offer.agent, kind: offer.kind, name, state: 'wanted' };
    this.stations.set(offer.agent, station);
    dispatcher.join(station);
    view.notice(`Bench ${name} has ${describeUnit(offer.unit)}${share.lack ? `, but ${share.lack}` : ''}`);
  }

  private async employ(station: Station): Promise<void> {
    const { line, programme, dispatcher, gatherer, view, terms } = this.parts;
    const { agent, name, plans, state } = station;
    // A bench is let go as soon as no test can fall to it, so two runs never wait for each other's.
    if (gatherer.stop || !dispatcher.mayNeed(station)) return line.release(agent);
    if (!dispatcher.hasWorkFor(station)) return;
    station.state = (await line.claim(agent)) ? 'held' : 'busy';
    if (station.state === 'busy' && state === 'wanted') view.notice(`Bench ${name} is busy with another run`);
    const test = station.state === 'held' && dispatcher.take(station);
    if (!test) return;
    view.testStarted(test.title);
    await line.send(agent, {
      ...terms,
      bench: name,
      test: test.id,
      plans: [...plans],
      spec: programme.specHash,
    });
  }

  private async hear(report: Report): Promise<void> {
    const station = this.stations.get(report.agent);
    if (station?.state !== 'held') return;
    if (report.type === 'records') this.parts.gatherer.add(station, report.records);
    else if (report.type === 'ready') this.parts.gatherer.ready(station);
    else await this.dismiss(station, report.stop);
  }

  private async giveUp(station: Station): Promise<void> {
    const unsafe = `its agent was silent for ${LEASE_MS / 1000} s, so its safe state is not confirmed`;
    const reason = station.state === 'held' ? unsafe : 'its agent has gone';
    if (station.state !== 'gone') await this.dismiss(station, { verdict: 'aborted', reason });
  }

  private async dismiss(station: Station, stop: Stop | undefined): Promise<void> {
    const { line, gatherer, view } = this.parts;
    const left = `${station.name} left the run: ${stop?.reason ?? 'it had no more to do'}`;
    if (stop) view.notice(`Bench ${left}`);
    station.state = 'gone';
    gatherer.left(station, { verdict: stop?.verdict ?? 'aborted', reason: `bench ${left}` });
    await line.release(station.agent);
  }
}
