import type { SignalHandle } from '../../harness/bench/signal-handle.ts';
import type { Match } from '../../harness/checks/match.ts';
import { expect, type Moment, type PlanBench, seconds } from '../../harness/index.ts';
import { carrying, justAfter } from './radio.ts';
import { figureSeconds, rearUnitId } from './steps.ts';

/** For the crew to see that the rear unit asks to arm. */
const REACTION_SECONDS = 0.5;

export const ANY_EMERGENCY = carrying({ command: 'emergency' });

/** A front unit's controls and commands, alone or in a pair. */
export class FrontUnit {
  readonly commands: SignalHandle;

  constructor(
    private readonly bench: PlanBench,
    ...needed: string[]
  ) {
    bench.needs('eot.front.power', 'eot.front.armButton', 'eot.front.armed', 'eot.fromFront', ...needed);
    this.commands = bench.signal('eot.fromFront');
  }

  command(command: 'emergency' | 'status-request'): Match {
    return carrying({ unitId: rearUnitId(this.bench), command });
  }

  async pressArmButton(prompt?: Moment): Promise<Moment> {
    if (prompt) await this.bench.wait(seconds(REACTION_SECONDS), prompt);
    return this.bench.crew.press('eot.front.armButton');
  }

  /** Works a control, and gives the end of the emergency command that follows. */
  async commandEmergency(control = 'eot.front.emergencySwitch'): Promise<Moment> {
    const { bench } = this;
    // The switch springs back. The brake handle stays where it is put.
    const worked = await (control.endsWith('Switch')
      ? bench.crew.press(control)
      : bench.signal(control).set(true));
    const sent = await expect(this.commands)
      .to.become(this.command('emergency'))
      .after(worked)
      .meeting(bench.spec.requirement('EOT-04'));
    return { ...sent, what: 'the first emergency command' };
  }

  /** The emergency command keeps coming, from one that was heard until this much later. */
  async expectRepeats(first: Moment, forSeconds: number, afterEach?: () => Promise<unknown>): Promise<void> {
    const requirement = this.bench.spec.requirement('EOT-02');
    const endMs = this.bench.clock.now() + 1000 * forSeconds;
    for (let last = first; last.latest < endMs;) {
      await afterEach?.();
      const repeat = expect(this.commands)
        .to.become(this.command('emergency'))
        .after(last)
        .armedSince(justAfter(last));
      last = { ...(await repeat.meeting(requirement, 'repeat')), what: 'the command before it' };
    }
  }

  /** With commands now being acknowledged, allows for one more and for any on their way, and then for none. */
  async expectRepeatsToStop(roundTripSeconds = 0): Promise<void> {
    const requirement = this.bench.spec.requirement('EOT-02');
    await this.bench.wait(seconds(2 * requirement.limit('repeat', 's').max + roundTripSeconds));
    await expect(this.commands)
      .to.stay({ not: ANY_EMERGENCY })
      .since(this.bench.now('it had been acknowledged'))
      .for(figureSeconds(this.bench, 'EOT-02', 'watch'))
      .meeting(requirement);
  }
}
