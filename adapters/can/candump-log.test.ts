import { Readable } from 'node:stream';
import { expect } from 'chai';
import fc from 'fast-check';
import { parseCandumpLine, parseFrameText } from './candump-line.ts';
import { readCandumpLog } from './candump-log.ts';
import { anyFrame, cutUp, SEEDED } from './fixtures/unit.ts';
import { frameText } from './frame.ts';

async function entriesOf(chunks) {
  const entries = [];
  for await (const batch of readCandumpLog('a.log', Readable.from(chunks))) entries.push(...batch);
  return entries;
}

describe('candump logs', () => {
  for (const [line, time, frame] of [
    ['(1700000000.010000) can0 123#DEAD', 1700000000.01, '123#DEAD'],
    ['(0000000012.500000)  can0 00000123#de.ad R', 12.5, '00000123#DEAD'],
    ['(1.0) can0 123#', 1, '123#'],
    ['(1.0) can0 123#R4', 1, '123#R'],
    ['(1.0) can0 123##5DEAD T', 1, '123##1DEAD'],
    ['(1.0) can0 123#1122334455667788_E', 1, '123#1122334455667788'],
    ['(1.0) can0 20000040#0000000000000000', 1, '20000040#0000000000000000'],
    ['  can0  123   [2]  DE AD', null, '123#DEAD'],
    [' (000.000250)  can0       123   [0] ', 0.00025, '123#'],
    [
      ' (2024-03-01 10:20:30.250000)  can0  123   [1]  DE',
      new Date(2024, 2, 1, 10, 20, 30, 250) / 1000,
      '123#DE',
    ],
    ['  can0  RX B -  123  [02]  DE AD', null, '123##1DEAD'],
    ["  can0  123   [3]  41 20 27                  'A ''", null, '123#412027'],
    ['  can0  123   [2]  41`60                     `A``', null, '123#6041'],
    ['  can0  123   [2]  00000001 11111111', null, '123#01FF'],
    ['  can0  123   {E}  11 22 33 44 55 66 77 88', null, '123#1122334455667788'],
    ['  can0  123   [4]  remote request', null, '123#R'],
    ['  can0  20000004   [2]  00 01   ERRORFRAME', null, '20000004#0001'],
    ['  \x1b[1m\x1b[31mcan0\x1b[0m  123   [1]  DE', null, '123#DE'],
  ]) {
    it(`reads ${JSON.stringify(line)}`, () => {
      const entry = parseCandumpLine(line);
      expect([entry.time, entry.interface, frameText(entry.frame)]).to.deep.equal([time, 'can0', frame]);
    });
  }

  it('takes no damaged line for a frame', () => {
    for (const frame of [
      '123#DEA',
      '1234#00',
      '800#00',
      '80000123#00',
      '123#112233445566778899',
      '123##0112233445566778899',
      '123 [3] DE AD',
      '123#00 00',
    ])
      expect(parseCandumpLine(`(1.0) can0 ${frame}`), frame).to.deep.equal({ kind: 'unreadable' });
  });

  it('knows the lines that hold no frame', () => {
    for (const line of [
      '',
      '# can0 123#00',
      '#can0 123#00',
      '\tbus-off',
      '\tcontroller-problem{rx-overflow}',
    ])
      expect(parseCandumpLine(line), line).to.equal(undefined);
    const dropped = "DROPCOUNT: dropped 3 CAN frames on 'can0' socket (total drops 9)";
    expect(parseCandumpLine(dropped)).to.deep.equal({ kind: 'dropped', count: 3 });
  });

  it('reads back any frame that it writes', () => {
    fc.assert(
      fc.property(anyFrame, (frame) => void expect(parseFrameText(frameText(frame))).to.deep.equal(frame)),
      SEEDED,
    );
  });

  it('gives the same lines however the file is encoded, ended and cut into chunks', async () => {
    const saved = fc.tuple(fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'), fc.constantFrom('utf8', 'utf16le'));
    await fc.assert(
      fc.asyncProperty(saved, fc.array(fc.integer({ min: 4, max: 50 })), async ([end, encoding], cuts) => {
        const bytes = Buffer.from(['\uFEFFcan0 001#11', '', 'can0 002#22'].join(end), encoding);
        const entries = await entriesOf(
          cutUp(
            bytes,
            cuts.filter((cut) => cut < bytes.length),
          ),
        );
        expect(entries.map(({ line, frame }) => `${line} ${frameText(frame)}`)).to.deep.equal([
          '1 001#11',
          '3 002#22',
        ]);
      }),
      { ...SEEDED, numRuns: 60 },
    );
  });

  it('stops at an endless line', async () => {
    const error = await entriesOf([Buffer.from(`can0 001#11\n${'x'.repeat(5000)}`)]).catch((error) => error);
    expect(error.message).to.match(/^a\.log:2: .* 4096 characters/);
  });
});
