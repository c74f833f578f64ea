import { expect, use } from 'chai';
import type { Match as Condition } from '../checks/match.ts';
import { DelayExpectation, HoldExpectation, ValueExpectation } from './expectations.ts';
import type { PlanBench } from './plan-bench.ts';
import { SignalHandle } from './signal-handle.ts';

/* eslint-disable @typescript-eslint/no-namespace -- chai's and mocha's types are extended through these */
declare global {
  namespace Chai {
    interface Assertion {
      rise: DelayExpectation;
      fall: DelayExpectation;
      become(match: Condition): DelayExpectation;
      stay(match: Condition): HoldExpectation;
      measure: ValueExpectation;
    }
  }
  namespace Mocha {
    interface Context {
      bench: PlanBench;
    }
  }
}

use(({ Assertion }, { flag }) => {
  const handleOf = (assertion: object): SignalHandle => {
    const subject: unknown = flag(assertion, 'object');
    if (!(subject instanceof SignalHandle))
      throw new Error('this expectation takes a signal, such as brake.penalty');
    if (flag(assertion, 'negate'))
      throw new Error('"not" has no meaning here. Use .to.stay(value).for(seconds)');
    return subject;
  };
  Assertion.addProperty('rise', function (this: object) {
    return new DelayExpectation(handleOf(this), true);
  });
  Assertion.addProperty('fall', function (this: object) {
    return new DelayExpectation(handleOf(this), false);
  });
  Assertion.addProperty('measure', function (this: object) {
    return new ValueExpectation(handleOf(this));
  });
  Assertion.addMethod('become', function (this: object, match: Condition) {
    return new DelayExpectation(handleOf(this), match);
  });
  Assertion.addMethod('stay', function (this: object, match: Condition) {
    return new HoldExpectation(handleOf(this), match);
  });
});

export { expect };
