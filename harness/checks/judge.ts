import { describeFault } from '../signals/records.ts';
import type { Unit } from '../signals/units.ts';
import { tidy, type Window } from '../signals/window.ts';
import type { Attributed, Spec } from '../spec/spec.ts';
import type { Check, CheckResult, Reckoning } from './check.ts';
import { reckonDelay } from './delay.ts';
import { reckonHold } from './hold.ts';
import { reckonLatch } from './latch.ts';
import type { Trace } from './trace.ts';
import { reckonValue } from './value-at.ts';
import { compare, type Limit, marginOf } from './verdict.ts';
import { describeInterval, describeLimit } from './wording.ts';

export interface Judgement {
  readonly result: CheckResult;
  /** When the response, or the lapse, happened. */
  readonly event?: Window;
}

/** The limit that a check is held to, and where it comes from. */
function standardOf(check: Check, trace: Trace, spec: Spec): Attributed & { limit?: Limit } {
  const requirement = spec.requirement(check.requirement);
  const { source, basis } = requirement;
  if (check.kind === 'hold' || check.kind === 'latch' || check.kind === 'fact') return { source, basis };
  const choice = check.limit;
  if (typeof choice === 'object' && !('name' in choice)) {
    if (choice.min === undefined && choice.max === undefined) throw new Error('a limit needs a min or a max');
    return { source, basis, limit: choice };
  }
  let unit: Unit | undefined = 's';
  if (check.kind !== 'delay')
    unit = check.kind === 'measured' ? check.unit : trace.signals[check.signal]?.unit;
  const { name, around } = typeof choice === 'object' ? choice : { name: choice, around: { min: 0, max: 0 } };
  const { min, max, ...named } = requirement.namedLimit(name, unit);
  const limit = {
    ...(min !== undefined && { min: tidy(min + around.min) }),
    ...(max !== undefined && { max: tidy(max + around.max) }),
  };
  return { source: named.source, basis: named.basis, limit };
}

function reckon(check: Check, limit: Limit, trace: Trace): Reckoning {
  switch (check.kind) {
    case 'delay':
      return reckonDelay(check, limit, trace);
    case 'hold':
      return reckonHold(check, trace);
    case 'value':
      return reckonValue(check, limit, trace);
    case 'latch':
      return reckonLatch(check, trace);
    case 'measured': {
      const { what, measured, unit } = check;
      const says = (): string => `${what} was ${describeInterval(measured, unit)}`;
      return { name: what, verdict: compare(measured, limit), measured, unit, says };
    }
    case 'fact': {
      const { what, breaches } = check;
      if (breaches.length === 0) return { name: what, verdict: 'pass', says: () => what };
      return { name: what, verdict: 'fail', says: () => `expected that ${what}, but ${breaches.join('; ')}` };
    }
  }
}

/** Gives a function that says whether the growing trace now holds all that the check needs. */
export function readinessOf(check: Check, trace: Trace, spec: Spec): () => boolean {
  const { limit = {} } = standardOf(check, trace, spec);
  return () => {
    const { verdict, worthWaiting } = reckon(check, limit, trace);
    return verdict !== undefined && !worthWaiting;
  };
}

/** Holds a check against the trace as it stands. The same code judges a live run and a stored one. */
export function judge(check: Check, trace: Trace, spec: Spec): Judgement {
  const { source, basis, limit: specLimit } = standardOf(check, trace, spec);
  const {
    name,
    says,
    measured,
    unit,
    span,
    event,
    verdict: reckoned,
  } = reckon(check, specLimit ?? {}, trace);
  let verdict = reckoned ?? 'inconclusive';
  let remark = '';
  if (reckoned === undefined) {
    if (trace.fault) verdict = 'error';
    remark = trace.fault
      ? `; then the bench failed: ${describeFault(trace.fault)}`
      : '; the trace ends there';
  } else if (verdict === 'fail' && check.doubt !== undefined) {
    [verdict, remark] = ['inconclusive', `; but ${check.doubt}`];
  }

  const limit = specLimit ?? span;
  const margin = specLimit && measured && marginOf(measured, specLimit);
  const limitWords = specLimit && unit ? `; limit ${describeLimit(specLimit, unit)}` : '';
  const cited = basis === 'rule' ? source : `${basis}: ${source}`;
  const result: CheckResult = {
    requirement: check.requirement,
    verdict,
    name,
    summary: `${check.requirement} ${says()}${limitWords} (${cited})${remark}`,
    ...(measured &&
      unit && {
        measured: { min: measured.min, max: measured.max === Infinity ? null : measured.max, unit },
      }),
    ...(limit && { limit }),
    ...(margin !== undefined && { margin }),
    source,
    basis,
  };
  return { result, ...(event && { event: { earliest: event.earliest, latest: event.latest } }) };
}
