import { z } from 'zod';
import type { Channel } from '../../harness/recorded/channel.ts';
import type { Rule, Scene } from '../../harness/recorded/scene.ts';
import type { Interval, Moment } from '../../harness/signals/window.ts';
import { Timing } from '../alerter/timing.ts';

const RESET = 'alerter.manual.reset';
/** Letting go of a control may restart the timer too. Sooner than this, it is part of the same press. */
const PRESS_MS = 2000;
/** A late warning is waited for this long, to say how late it is. */
const OVERRUN_SECONDS = 30;

/** The crew's controls. */
class Controls {
  readonly all: readonly Channel[];
  /** Those that the spec says must restart the timer. */
  readonly listed: readonly Channel[];
  /** For lateness that a control which was not recorded would excuse. */
  readonly doubt: string | undefined;

  constructor(scene: Scene) {
    const names = scene.spec.requirement('ALR-04').table('controls', z.array(z.string()));
    this.all = scene.signals('alerter.manual.');
    this.listed = names.map((name) => scene.signal(`alerter.manual.${name}`));
    const missing = this.listed.filter(({ info }) => !info).map(({ name }) => name);
    this.doubt = missing.length > 0 ? `the trace has no column for ${missing.join(', ')}` : undefined;
  }

  moved(): Channel | undefined {
    return this.all.find((control) => control.changed);
  }
}

const timesOut: Rule = {
  requirements: ['ALR-01', 'ALR-04', 'ALR-05'],
  needs: ['alerter.sound', 'train.speed', RESET],
  watch(scene) {
    const [controls, timing] = [scene.shared(Controls), new Timing(scene.spec)];
    const [warning, speed, power] = [
      scene.signal(`alerter.${timing.starts}`),
      scene.signal('train.speed'),
      scene.signal('alerter.power'),
    ];
    const penalty = scene.signal('alerter.penalty');
    const automatic = scene.signals('alerter.automatic.');
    const lateSeconds = scene.spec.requirement('ALR-01').limit('tolerance', 's').max;
    const silenceMs = 1000 * scene.spec.requirement('ALR-04').limit('silence', 's').max;
    // With no `by`, the timer was restarted no later than `trigger`, so the warning can only be shown to be late.
    let timer:
      { trigger: Moment; by?: Channel; mph: number; around: Interval; requirement: string } | undefined;

    /** One spell with no control touched is one occasion. */
    let reported = false;
    const overdueSeconds = (trigger: Moment, around: Interval): number =>
      (scene.sinceMs - trigger.latest) / 1000 - around.max - lateSeconds;

    function conclude(): void {
      if (!timer) return;
      const { trigger, around, requirement, by } = timer;
      timer = undefined;
      if (!by && overdueSeconds(trigger, around) <= 0) return;
      reported = true;
      const doubt = scene.nowMs - trigger.earliest > 1000 * around.max ? controls.doubt : undefined;
      const armedAt = trigger.latest + silenceMs;
      scene.judge({
        kind: 'delay',
        requirement,
        limit: { name: 'tolerance', around },
        signal: warning.name,
        match: true,
        trigger,
        armedAt,
        doubt,
      });
    }

    scene.everyRow(() => {
      // An alerter may rest while the train stands.
      const resting = !warning.info || !(speed.number > 0) || power.value === false;
      const moved = controls.moved();
      if (timer) {
        if (speed.changed && !resting) {
          const { min, max } = timing.allowed(timer.mph, speed.number);
          timer.around = { min: Math.min(min, timer.around.min), max: Math.max(max, timer.around.max) };
        }
        if (automatic.some((input) => input.changed) && scene.holds('ALR-05')) timer.requirement = 'ALR-05';
        const warned = warning.value === true && scene.nowMs > timer.trigger.latest + silenceMs;
        if (warned || overdueSeconds(timer.trigger, timer.around) > (moved || resting ? 0 : OVERRUN_SECONDS))
          conclude();
      }
      if (moved || resting) reported = false;
      if (resting) return void (timer = undefined);
      const alarmed = warning.value !== false || penalty.value === true;
      if (!moved) {
        if (alarmed && !timer?.by) timer = undefined;
        else if (!reported)
          timer ??= {
            trigger: {
              earliest: scene.nowMs,
              latest: scene.nowMs,
              what: 'the train was running with no control touched',
            },
            mph: speed.number,
            around: timing.allowed(speed.number),
            requirement: 'ALR-01',
          };
        return;
      }
      const by = controls.listed.find((control) => control.changed && control.value !== false);
      if (by)
        timer = {
          trigger: by.moment(),
          by,
          mph: speed.number,
          around: timing.allowed(speed.number),
          requirement: by.name === RESET ? 'ALR-01' : 'ALR-04',
        };
      else if (moved === timer?.by && scene.sinceMs - timer.trigger.latest <= PRESS_MS)
        timer.trigger = { ...timer.trigger, latest: scene.nowMs };
      else timer = undefined;
    });
    scene.atEnd(conclude);
  },
};

const lightLeads: Rule = {
  requirements: ['ALR-02'],
  needs: ['alerter.light', 'alerter.sound'],
  watch(scene) {
    const [light, sound] = [scene.signal('alerter.light'), scene.signal('alerter.sound')];
    const darkMs = 1000 * scene.spec.requirement('ALR-02').figure('longestDark', 's');
    let [lit, darkSinceMs, sounded]: [Moment | undefined, number, boolean] = [undefined, -Infinity, false];
    scene.everyRow(() => {
      if (light.fell) darkSinceMs = scene.nowMs;
      // The light may flash, so a warning ends only with a long dark.
      if (light.before === false && (light.rose ? scene.sinceMs : scene.nowMs) - darkSinceMs > darkMs) {
        [lit, sounded] = [light.rose ? light.moment() : undefined, sounded && sound.before === true];
      }
      if (!sound.rose || sounded) return;
      sounded = true;
      if (lit)
        scene.judge({
          kind: 'delay',
          requirement: 'ALR-02',
          limit: 'lead',
          signal: sound.name,
          match: true,
          trigger: lit,
        });
      else if (light.value === false && scene.nowMs - darkSinceMs > darkMs)
        scene.judge(
          {
            kind: 'fact',
            requirement: 'ALR-02',
            what: 'the light came on and then it sounded',
            breaches: ['the light was out when it sounded'],
          },
          sound.moment(),
        );
      else scene.putAside('ALR-02: the light was on when the trace began');
    });
  },
};

const brakes: Rule = {
  requirements: ['ALR-03'],
  needs: ['alerter.sound', 'alerter.penalty'],
  watch(scene) {
    const controls = scene.shared(Controls);
    const [sound, penalty] = [scene.signal('alerter.sound'), scene.signal('alerter.penalty')];
    const power = scene.signal('alerter.power');
    const allowedMs = 1000 * scene.spec.requirement('ALR-03').limit('delay', 's').max;
    let timedUntilMs = -Infinity;
    scene.everyRow(() => {
      if (controls.moved()) timedUntilMs = -Infinity;
      // A sound that pulses is one alarm.
      if (!sound.rose || penalty.before !== false || scene.nowMs <= timedUntilMs) return;
      timedUntilMs = scene.nowMs + allowedMs;
      scene.expect(
        {
          kind: 'delay',
          requirement: 'ALR-03',
          limit: 'delay',
          signal: penalty.name,
          match: true,
          trigger: sound.moment(),
        },
        {
          unless: () => (power.fell ? power : controls.moved())?.moment(),
          amend: () => ({
            doubt: sound.value === false && penalty.value === false ? controls.doubt : undefined,
          }),
        },
      );
    });
  },
};

export const ALERTER_RULES = [timesOut, lightLeads, brakes];
