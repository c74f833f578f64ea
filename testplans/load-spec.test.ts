import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchFolder } from '../cli/fixtures/cabbench.ts';
import { InputError } from '../harness/input/input-error.ts';
import { nominalCode } from '../harness/spec/code-table.ts';
import { loadSpec } from './load-spec.ts';

function specOf(text, others = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries({ 'ours.yaml': text, ...others }))
    writeFileSync(join(folder, name), content);
  return loadSpec(join(folder, 'ours.yaml'));
}
const changing = (id, body) => `extends: standard\nrequirements:\n  ${id}:\n    ${body}`;

describe('the standard spec', () => {
  it('gives every limit and figure a source, and a basis that is not local', () => {
    for (const requirement of loadSpec().data.requirements.values()) {
      for (const { basis, source } of [
        requirement,
        ...requirement.limits.values(),
        ...requirement.figures.values(),
      ]) {
        expect(basis, requirement.id).to.be.oneOf(['rule', 'secondary', 'default']);
        expect(source, requirement.id)
          .to.match(/\w/)
          .and.not.match(/\.yaml$/);
      }
    }
  });

  it('does not present a default as a rule', () => {
    const alarm = loadSpec().requirement('CAB-06');
    expect([alarm.basis, alarm.namedLimit('sound', 's').basis]).to.deep.equal(['rule', 'default']);
  });
});

describe("a user's spec", () => {
  it('changes one limit, which no longer cites the rule, and keeps the rest', () => {
    const spec = specOf(changing('ATC-01', 'limits: { delay: { max: 5500 ms } }'));
    expect(spec.requirement('ATC-01').namedLimit('delay', 's')).to.include({
      max: 5.5,
      basis: 'local',
      source: 'ours.yaml',
    });
    expect(spec.requirement('ATC-02').namedLimit('delay', 's')).to.include({ max: 8, basis: 'rule' });
  });

  it('extends a file beside it, and omits requirements by id or family', () => {
    const spec = specOf('extends: ./base.yaml\nomit: [CAB, ATC-06]', {
      'base.yaml': changing('OWN-01', 'title: Ours'),
    });
    expect(spec.ids)
      .to.include.members(['OWN-01', 'ATC-01'])
      .and.not.include('CAB-01')
      .and.not.include('ATC-06');
  });

  it("takes another railroad's carriers and rates", () => {
    const { codes } = specOf(`extends: standard
codes:
  aspects:
    - { name: clear, code: { 60 Hz: 180 ppm }, speed: 127 km/h }
    - { name: restricting, speed: 20 mph }`);
    expect(nominalCode(codes, 'clear').channels).to.deep.equal([
      { carrierHz: 60, ratePpm: 180, dutyPercent: 50, currentA: 2 },
    ]);
  });

  const mistakes = [
    [
      changing('ATC-1', 'limits: { delay: { max: 5 s } }'),
      /ours.yaml:3: requirements.ATC-1: .*did you mean "ATC-01"/,
    ],
    [
      changing('ATC-01', 'limits: { dealy: { max: 5 s } }'),
      /:4: requirements.ATC-01.limits.dealy: .*Did you mean "delay"/,
    ],
    [
      changing('ATC-01', 'limit: { max: 5 s }'),
      /:4: requirements.ATC-01.limit: unknown key. Did you mean "limits"/,
    ],
    [changing('ATC-01', 'limits: { delay: { max: 5 } }'), /delay.max: 5 needs its unit. Write "5 s"/],
    [
      changing('ATC-01', 'limits: { delay: { max: 5 mph } }'),
      /delay.max: "5 mph" is not a number followed by one of: s, ms/,
    ],
    [changing('ATC-01', 'limits: { delay: { min: 9 s } }'), /min \(9 s\) is above max \(8 s\)/],
    [changing('ATC-01', 'limits: { delay: {} }'), /needs a min or a max/],
    [changing('CAB-05', 'figures: { gap: 2 }'), /:4: requirements.CAB-05.figures.gap: 2 needs its unit/],
    [changing('CAB-07', 'figures: { noise: [] }'), /figures.noise/],
    ['extends: standrad', /:1: extends: .*Did you mean "standard"/],
    ['extends: ./ours.yaml', /in a circle/],
    ['extends: ./gone.yaml', /:1: extends: there is no file/],
    ['extends: standard\nomit: [CBA]', /:2: omit.0: no such requirement/],
    [
      'extends: standard\ncodes:\n  aspects:\n    - { name: a, speed: 9 mph }\n    - { name: b, speed: 5 mph }',
      /:5: codes.aspects.1.code: an earlier aspect has the same code/,
    ],
  ];
  for (const [text, message] of mistakes) {
    it(`is refused with ${message.source}`, () => expect(() => specOf(text)).to.throw(InputError, message));
  }
});
