import { titleOf } from '../../harness/checks/wording.ts';
import type { Rule, Scene } from '../../harness/recorded/scene.ts';
import { type Moment, secondsAfter, secondsBetween } from '../../harness/signals/window.ts';
import { Cab } from './cab.ts';

/** What the `track.code` column says when the rails carry nothing. */
export const NO_CODE = 'none';

const NEEDS = ['track.code', 'cab.aspect'];

function aspectFor({ display }: Cab, code: unknown): string {
  return code === NO_CODE ? display.restricting : display.shownFor(String(code));
}

function requirementFor({ display }: Cab, code: unknown): string {
  return code === NO_CODE || code === display.restricting ? 'CAB-03' : 'CAB-01';
}

/** Relieves the unit once the present code has gone, or the unit is off. */
function whenCodeEnds(scene: Scene): () => Moment | undefined {
  const [cab, { samples }] = [scene.shared(Cab), scene.signal('track.code')];
  const sample = samples.at(-1);
  return () =>
    samples.at(-1) === sample && cab.working ? undefined : scene.moment('the code or the power changed');
}

const followsTheCode: Rule = {
  requirements: ['CAB-01', 'CAB-03', 'CAB-04'],
  needs: NEEDS,
  watch(scene) {
    const [cab, code] = [scene.shared(Cab), scene.signal('track.code')];
    const { aspect, display } = cab;
    let watching = false;
    scene.everyRow(() => {
      const wasWatching = watching;
      watching = cab.working && code.value !== undefined && aspect.value !== undefined;
      if (!watching || (wasWatching && !code.changed)) return;
      const wanted = aspectFor(cab, code.value);
      const from = wasWatching ? aspect.before : aspect.value;
      if (from === wanted) return;
      // A code that was there when the watch began may be much older, so it can only fail the unit.
      const begun = { earliest: scene.nowMs, latest: scene.nowMs, what: 'the unit was first seen under it' };
      const trigger = wasWatching ? code.moment() : begun;
      const shown = { kind: 'delay', signal: aspect.name, trigger, incidental: !wasWatching } as const;
      const [requirement, unless] = [requirementFor(cab, code.value), whenCodeEnds(scene)];
      if (scene.holds(requirement))
        scene.expect({ match: wanted, requirement, limit: 'settle', ...shown }, { unless });
      if (scene.holds('CAB-04') && (cab.rankOf(wanted) ?? 0) > (cab.rankOf(from) ?? Infinity))
        scene.expect(
          { match: display.noBetterThan(wanted), requirement: 'CAB-04', limit: 'delay', ...shown },
          { unless },
        );
    });
  },
};

/** Each change of the display must be owed to a code that the rails have lately carried. */
const keepsToTheCode: Rule = {
  requirements: ['CAB-01', 'CAB-03'],
  needs: NEEDS,
  watch(scene) {
    const [cab, code, power] = [scene.shared(Cab), scene.signal('track.code'), scene.signal('unit.power')];
    const { aspect } = cab;
    const settleMs = 1000 * scene.spec.requirement('CAB-01').limit('settle', 's').max;
    let [offMs, agreed] = [-Infinity, false];
    scene.everyRow(() => {
      if (!cab.working) offMs = scene.nowMs;
      if (!cab.working || code.value === undefined) return;
      agreed ||= aspect.value === aspectFor(cab, code.value);
      const rank = cab.rankOf(aspect.value);
      if (rank === undefined || !agreed || !(aspect.changed || power.rose)) return;

      const sinceMs = Math.max(offMs, scene.sinceMs - settleMs);
      const restarted = sinceMs === offMs;
      const first = code.samples.findLastIndex(({ latest }) => latest <= sinceMs);
      const lately = code.samples.slice(Math.max(0, first));
      const best = Math.min(...lately.map(({ value }) => cab.rankOf(aspectFor(cab, value)) ?? Infinity));
      // A unit may dip to a worse aspect between two codes, or as it starts.
      if (rank === best || (rank > best && (restarted || lately.length > 1))) return;
      const requirement = restarted && power.info ? 'ATC-08' : requirementFor(cab, code.value);
      const breach = `${titleOf(String(aspect.value))} was shown while the code was ${titleOf(String(code.value))}`;
      scene.judge(
        { kind: 'fact', requirement, what: 'the display kept to the code', breaches: [breach] },
        (aspect.changed ? aspect : power).moment(),
      );
    });
  },
};

const ridesThroughGaps: Rule = {
  requirements: ['CAB-05'],
  needs: NEEDS,
  watch(scene) {
    const [cab, code] = [scene.shared(Cab), scene.signal('track.code')];
    const gap = scene.spec.requirement('CAB-05').figure('gap', 's');
    const watch = gap + scene.spec.requirement('CAB-04').limit('delay', 's').max;
    let cut: { readonly from: Moment; readonly code: unknown } | undefined;
    scene.everyRow(() => {
      if (!cab.working) return void (cut = undefined);
      if (!code.changed) return;
      if (cut && cut.code === code.value) {
        const { from } = cut;
        const { min, max } = secondsBetween(from, code.moment());
        const held = { signal: cab.aspect.name, match: aspectFor(cab, code.value), from };
        const doubt = max > gap ? `the gap lasted up to ${max.toFixed(3)} s` : undefined;
        // A gap that was surely shorter can only fail the unit.
        if (min < gap)
          scene.expect(
            {
              kind: 'hold',
              requirement: 'CAB-05',
              ...held,
              to: secondsAfter(from, watch),
              doubt,
              incidental: max < gap,
            },
            { unless: whenCodeEnds(scene) },
          );
      }
      // Only a code that had been there long enough to show can be said to have had a gap.
      const lasted =
        code.samples.length === 2 || scene.sinceMs - (code.samples.at(-2)?.latest ?? NaN) > 1000 * watch;
      const showing =
        cab.aspect.before === aspectFor(cab, code.before) && cab.aspect.before !== cab.display.restricting;
      cut =
        code.value === NO_CODE && lasted && showing
          ? { from: { ...code.moment(), what: 'a gap in the code began' }, code: code.before }
          : undefined;
    });
  },
};

export const TRACK_CODE_RULES = [followsTheCode, keepsToTheCode, ridesThroughGaps];
