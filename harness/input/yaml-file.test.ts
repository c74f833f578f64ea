import { expect } from 'chai';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { z } from 'zod';
import { quantity } from './fields.ts';
import { InputError } from './input-error.ts';
import { decodeText, readText } from './text.ts';
import { YamlFile } from './yaml-file.ts';

const schema = z.strictObject({
  link: z.strictObject({ port: z.int(), poll: quantity('s').optional(), host: z.string().optional() }),
});
const read = (text, environment = {}) => new YamlFile('rig.yaml', text, environment).parse(schema);

describe('a YAML file', () => {
  const mistakes = {
    'link:\n  prot: 1':
      'rig.yaml:2: link.prot: unknown key. Did you mean "port"?\nrig.yaml:1: link.port: this is missing',
    'link:\n  port: 1\n  poll: 2': 'rig.yaml:3: link.poll: 2 needs its unit. Write "2 s"',
    'link:\n  port: 1\n  poll: 2,5 ms': 'rig.yaml:3: link.poll: the comma in "2,5 ms" is ambiguous',
    'link:\n  port: one': 'rig.yaml:2: link.port: expected a number, found "one"',
    'link:\n  port: 1\n  port: 2': 'rig.yaml:3: port: this key is given twice',
    'link:\n  port: "502"': 'rig.yaml:2: link.port: expected a number, found "502". Remove the quotes',
    'link:\n  port: 1\n  poll:': 'rig.yaml:3: link.poll: this has no value',
    'link:\n\tport: 1': 'rig.yaml:2: Tabs are not allowed',
    'link:\n  port: ${PORT}': 'rig.yaml:2: the environment variable PORT is not set',
    '# nothing': 'rig.yaml: the file is empty',
    [`link: ${'['.repeat(50_000)}`]: 'rig.yaml:1: nested more than 32 deep',
  };
  for (const [text, message] of Object.entries(mistakes)) {
    it(`says ${message.split('\n')[0]}`, () => expect(() => read(text)).to.throw(InputError, message));
  }

  it('fills in the environment, with defaults, and never lets a variable add a key', () => {
    const text = 'link: { port: ${PORT:-5020}, host: ${HOST:-here} } # ${UNSET}';
    expect(read(text).link).to.deep.equal({ port: 5020, host: 'here' });
    expect(read(text, { PORT: '7', HOST: 'a, poll: 1 s' }).link).to.deep.equal({
      port: 7,
      host: 'a, poll: 1 s',
    });
  });

  it('keeps a version that looks like a number as it was typed', () => {
    expect(new YamlFile('f', 'firmware: 1.10').asTyped(['firmware'])).to.equal('1.10');
  });

  it('refuses aliases that multiply without end', () => {
    const levels = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
    expect(() => read(['a0: &a0 [1]', ...levels].join('\n'))).to.throw(InputError, /alias/);
  });

  it('gives only input errors, whatever the text', () => {
    const pieces = fc.constantFrom(
      'link',
      'port',
      ':',
      ' ',
      '\n',
      '- ',
      '{',
      '}',
      '[',
      '"',
      '&a',
      '*a',
      '<<',
      '!x',
      '1',
      '${',
      '?',
      '---',
    );
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 20 }), (parts) => {
        try {
          read(parts.join(''));
        } catch (error) {
          expect(error).to.be.instanceOf(InputError);
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('a text file', () => {
  it('reads the same in every encoding and line ending', () => {
    for (const encoding of ['utf8', 'utf16le', 'utf16be', 'utf32le', 'windows-1252']) {
      for (const [addBOM, end] of [
        [true, '\r\n'],
        [false, '\r'],
      ]) {
        expect(decodeText(iconv.encode(`a: 5 € µs${end}b: é`, encoding, { addBOM })), encoding).to.equal(
          'a: 5 € µs\nb: é',
        );
      }
    }
  });

  it('keeps an accent that is its last byte', () => {
    expect(decodeText(iconv.encode('a: café', 'cp1252'))).to.equal('a: café');
  });

  it('keeps its UTF-8 beside a stray byte', () => {
    const bytes = Buffer.concat([Buffer.from('a: §4 # '), Buffer.of(0xb0), Buffer.from('C')]);
    expect(decodeText(bytes)).to.equal('a: §4 # °C');
  });

  it('is refused as YAML when a value is in another code page, but not for a comment', () => {
    const read = (text, encoding) => {
      const files = {
        statSync: () => ({ size: 1, isFile: () => true }),
        readFileSync: () => iconv.encode(text, encoding),
      };
      return YamlFile.read(files, 'rig.yaml').parse(z.unknown());
    };
    for (const [make, encoding] of [
      ['铁路信号', 'gbk'],
      ['シグナル', 'cp932'],
      ['철도', 'cp949'],
      ['Сигнал', 'cp1251'],
    ]) {
      expect(() => read(`a: 1\nmake: ${make}`, encoding)).to.throw('rig.yaml:2: this text is neither UTF-8');
      expect(read(`a: 1 # ${make}`, encoding)).to.deep.equal({ a: 1 });
    }
    const western = 'Sinalização “Größe” väärä – 65 °C';
    expect(read(`make: ${western}`, 'cp1252')).to.deep.equal({ make: western });
  });

  it('is refused unread when it is over the limit', () => {
    const files = {
      statSync: () => ({ size: 2 ** 30, isFile: () => true }),
      readFileSync: () => expect.fail('it was read'),
    };
    expect(() => readText(files, 'big.yaml', 1)).to.throw(
      'big.yaml: the file is larger than the limit of 1 MB',
    );
  });
});
