import { expect } from 'chai';
import fc from 'fast-check';
import { InputError } from '../../../harness/input/input-error.ts';
import { decode } from '../codec.ts';
import { SEEDED, UNIT_TEXT } from '../fixtures/unit.ts';
import { parseDbc } from './read.ts';

const parse = (text) => parseDbc('a.dbc', text);
const withoutLines = (text) =>
  JSON.stringify(parse(text).messages, (key, value) =>
    key === 'line' ? undefined : value instanceof Map ? [...value] : value,
  );
const signal = (name, place = '0|8@1+') => ` SG_ ${name} : ${place} (1,0) [0|0] "" N\n`;
const ONE = `BO_ 1 One: 8 N\n${signal('A')}`;

describe('the DBC reader', () => {
  it('reads ids, cycles, FD, start values and value tables', () => {
    const [status, drive, , , wide] = parse(UNIT_TEXT).messages;
    expect(status).to.include({ id: 0x100, extended: false, cycleMs: 100, transmitter: 'Unit' });
    expect(drive).to.include({ id: 0x100, extended: true, cycleMs: 50 });
    expect([status.fd, wide.fd]).to.deep.equal([undefined, { bitRateSwitch: true }]);
    expect(drive.signals[3].startRaw).to.equal(5);
    expect(status.signals[0].names.get(2)).to.equal('Approach Limited');
  });

  const SAVED_AS = {
    'tabs and wide spaces': (text) => text.replace(/ (?=[:([]|\d+\|)/g, ' \t '),
    'no optional spaces': (text) => text.replace(/ : /g, ':').replace(/ ([([])/g, '$1'),
    'spaces inside brackets': (text) => text.replace(/([(,|@[])(?=[-\d])/g, '$1 '),
    'indented lines with trailing space': (text) => text.replaceAll('\n', '  \n  '),
    'line comments': (text) =>
      `// made by a tool\n${text.replace(/( Bench|;)\n(?!measured)/g, '$1 // "so\n')}`,
    'no semicolons': (text) => text.replace(/;\n(?!measured)/g, '\n'),
    'statements sharing lines': (text) => text.replace(/;\n(?!measured)/g, '; '),
    'a value table over lines': (text) => text.replace(/" (\d)/g, '"\n    $1'),
    'receivers over lines': (text) => text.replace('"kPa" Bench', '"kPa" Bench,\n   Unit'),
    'bare quotes in a comment': (text) => text.replace('1\\" tee', '1" tee, or "the tee"'),
    'a comment that ends in a backslash': (text) => text.replace('tee";', 'C:\\";'),
    'statements quoted in a comment': (text) => text.replace('measured', 'BO_ 5 Old: 8 Unit\nmeasured'),
    'a float marked before its signal': (text) =>
      text.replace(/(BO_ 256 Status[^]*)(SIG_VALTYPE_.*)/, '$2\n$1'),
    'statements about what was deleted': (text) =>
      `${text}VAL_ 9 Gone 0 "a";\nBA_ "X" SG_ 256 Gone 1;\nVAL_ Env 0 "a";`,
    'signals in no message': (text) =>
      `${text}BO_ 3221225472 VECTOR__INDEPENDENT_SIG_MSG: 0 Vector__XXX\n${signal('Spare')}`,
  };
  for (const [form, save] of Object.entries(SAVED_AS)) {
    it(`gives the same result with ${form}`, () => {
      expect(save(UNIT_TEXT)).not.to.equal(UNIT_TEXT);
      expect(withoutLines(save(UNIT_TEXT))).to.equal(withoutLines(UNIT_TEXT));
    });
  }

  it('takes a large id with no flag as extended, long names from attributes, and shared value tables', () => {
    const [message] = parse(
      `VAL_TABLE_ Switch 1 "On" -1 "Fault";\nBO_ 2048 Short: 8 N\n${signal('A')}VAL_ 2048 A Switch;\n` +
        'BA_ "SystemMessageLongSymbol" BO_ 2048 "Long";\nBA_ "SystemSignalLongSymbol" SG_ 2048 A "Alpha";',
    ).messages;
    expect(message).to.include({ id: 2048, extended: true, name: 'Long' });
    expect(message.signals[0].name).to.equal('Alpha');
    expect(message.signals[0].names.get(-1)).to.equal('Fault');
  });

  it('follows nested multiplexers and their ranges', () => {
    const [message] = parse(
      `BO_ 1 One: 3 N\n${signal('Leaf m1', '16|8@1+')}${signal('Inner m2M', '8|8@1+')}${signal('Outer M')}` +
        'SG_MUL_VAL_ 1 Leaf Inner 1-1, 4-6;\nSG_MUL_VAL_ 1 Inner Outer 2-2;',
    ).messages;
    const read = (...bytes) => decode(message, Buffer.from(bytes));
    expect(read(2, 5, 9)).to.deep.equal({ Outer: 2, Inner: 5, Leaf: 9 });
    expect(read(2, 3, 9)).to.deep.equal({ Outer: 2, Inner: 3 });
    expect(read(1, 5, 9)).to.deep.equal({ Outer: 1 });
  });

  for (const [text, error] of [
    ['', 'a.dbc: this file defines no message'],
    ['<?xml version="1.0"?>', 'a.dbc:1: "<?xml version="1.0"?>" is not a DBC statement'],
    [signal('A'), 'a.dbc:1: this SG_ comes before any BO_'],
    [`${ONE} S_ B : 8|8@1+`, 'a.dbc:3: "S_ B : 8|8@1+" is not a DBC statement'],
    [`${ONE}${signal('B', '8|8@2+')}`, 'a.dbc:3: this SG_ is not of the form'],
    [ONE.replace('(1,0)', '(0,5,0)'), 'decimal point, not a comma'],
    [`${ONE}VAL_ 1 A 0 "a" b "c";`, 'a.dbc:3: this VAL_ is not of the form'],
    [`${ONE}VAL_ 1 A 0 "a;`, 'a.dbc:3: this quotation mark is never closed'],
    [`${ONE}CM_ "open;\nSIG_VALTYPE_ 1 A : 1;\nCM_ "shut";`, 'a.dbc:3: this comment is never closed'],
    [`${ONE}VAL_ 1 A ${'0 "a" '.repeat(200_000)}`, 'longer than the limit'],
  ]) {
    it(`refuses a file with: ${error}`, () => expect(() => parse(text)).to.throw(InputError, error));
  }

  for (const [more, trouble] of [
    [signal('B', '60|8@1+'), 'a.dbc:3: B does not fit in the 8 bytes of One'],
    [signal('B', '56|2@0+'), 'B does not fit'],
    [signal('B', '0|99999999999@1+'), 'B does not fit'],
    [signal('A'), 'A is in One twice'],
    [signal('B m1'), 'nothing says which signal multiplexes B'],
    ['SG_MUL_VAL_ 1 A A 0-0;', 'A is multiplexed by itself'],
    ['SIG_VALTYPE_ 1 A : 1;', 'A is a float of 8 bits'],
    ['BO_ 1 Twin: 8 N', 'Twin has the same id as One'],
  ]) {
    it(`keeps the other messages when ${trouble}`, () => {
      const { messages } = parse(`${ONE}${more}\nBO_ 2 Two: 8 N`);
      expect(messages[0].trouble).to.include(trouble);
      expect(messages.at(-1).trouble).to.equal(undefined);
    });
  }

  it('either reads a damaged file or names its line', () => {
    fc.assert(
      fc.property(fc.nat(UNIT_TEXT.length), fc.nat(30), fc.string({ maxLength: 3 }), (at, cut, junk) => {
        try {
          parse(UNIT_TEXT.slice(0, at) + junk + UNIT_TEXT.slice(at + cut));
        } catch (error) {
          expect(error)
            .to.be.instanceOf(InputError)
            .with.property('message')
            .that.matches(/^a\.dbc:\d+: /);
        }
      }),
      SEEDED,
    );
  });
});
