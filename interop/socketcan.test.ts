import { join } from 'node:path';
import { expect } from 'chai';
import { parseCandumpLine } from '../adapters/can/candump-line.ts';
import { frameText } from '../adapters/can/frame.ts';
import { scratchFolder } from '../cli/fixtures/cabbench.ts';
import { compileInto, GUEST_TIMEOUT_MS, needGuest, runInGuest } from './can/guest.ts';
import { expectBenchError, PYTHON_UNIT, readRun } from './can/runs.ts';
import { needPythonModules, SYSTEM_PYTHON } from './outside.ts';

const FRAMES = [
  '100#02138807',
  '1ABCDEF0#41276020',
  '123#',
  '123#R',
  '20000040#0000000000000000',
  `301##1${'A5'.repeat(12)}`,
];
const CANDUMP_FORMS = [
  '-L',
  '',
  '-ta',
  '-td',
  '-tz',
  '-tA',
  '-x',
  '-a',
  '-S',
  '-aS',
  '-i',
  '-e',
  '-c',
  '-ccc',
];

const TROUBLES = ['none', 'full-queue'];

const SCRIPT = `
ip link add vcan0 up type vcan
for form in ${CANDUMP_FORMS.map((form) => `'${form}'`).join(' ')}; do
  candump $form -n ${FRAMES.length} 'vcan0,0:0,#FFFFFFFF' >"candump$form" &
done
until [ "$(grep -c '^ *vcan0 ' /proc/net/can/rcvlist_all)" = ${CANDUMP_FORMS.length} ]; do sleep 0.1; done
for frame in ${FRAMES.join(' ')}; do cansend vcan0 $frame; done
wait
ip link delete vcan0

for trouble in ${TROUBLES.join(' ')}; do
  ip link add can0 up type vcan
  mkfifo /run/$trouble
  candump -L 'can0,0:0,#FFFFFFFF' >/run/$trouble.log &
  ${SYSTEM_PYTHON} "$PYTHON_UNIT" socketcan can0 $trouble >/run/$trouble &
  exec 3</run/$trouble
  read -r ready <&3
  status=0
  CAN_TIMEOUT='10 s' node "$PACKAGE/dist/cli/main.js" run departure --requirement ATC-01 \\
    --rig socketcan-bench --out /run/$trouble.run || status=$?
  echo $status >$trouble.status
  kill $(jobs -p)
  wait
  cp -r /run/$trouble.log /run/$trouble.run .
  ip link delete can0
done

node "$PACKAGE/node_modules/mocha/bin/mocha.js" --no-config --no-package --timeout 60000 \\
  --reporter json --reporter-option output=links.json "$PACKAGE/dist/interop/can/socketcan.guest.js" || true
`;

describe('real SocketCAN and can-utils, under QEMU', function () {
  const job = scratchFolder();
  let written;
  const runWith = (trouble) => [Number(written(`${trouble}.status`)), readRun(join(job, `${trouble}.run`))];

  before(async function () {
    needGuest(this);
    needPythonModules(this, 'can');
    this.timeout(GUEST_TIMEOUT_MS);
    const PACKAGE = scratchFolder();
    compileInto(PACKAGE);
    written = await runInGuest(job, SCRIPT, { PACKAGE, PYTHON_UNIT });
  });

  it('reads every form that candump prints', () => {
    for (const form of CANDUMP_FORMS) {
      const entries = written(`candump${form}`)
        .split('\n')
        .flatMap((line) => parseCandumpLine(line) ?? []);
      // On the screen, only -x shows the bit rate switch.
      const expected = FRAMES.map((frame) =>
        ['-L', '-x'].includes(form) ? frame : frame.replace('##1', '##0'),
      );
      expect(
        entries.map(({ kind, frame }) => (frame ? frameText(frame) : kind)),
        form,
      ).to.deep.equal(expected);
    }
  });

  it('runs a plan on the example rig, and journals the frames that candump saw', () => {
    const [code, run] = runWith('none');
    expect([code, run.verdict], written('output')).to.deep.equal([0, 'pass']);
    expect(run.tests[0].checks.map(({ requirement }) => requirement)).to.include('ATC-01');
    const dumped = written('none.log').match(/\S+$/gm);
    const journalled = (direction) =>
      run.ofType('frame').flatMap((frame) => (frame.direction === direction ? frame.data : []));
    expect(journalled('sent')).to.deep.equal(dumped.filter((frame) => !frame.startsWith('180#')));
    expect(journalled('received')).to.have.length.above(10);
    expect(dumped.filter((frame) => frame.startsWith('180#')).join()).to.include(
      journalled('received').join(),
    );
  });

  it('ends a plan as an error of the link when the send queue fills', () => {
    expectBenchError(...runWith('full-queue'), /the send queue of can0 is full/);
  });

  it('passes the link tests in can/socketcan.guest.ts', () => {
    expect(written('links.json'), written('output')).not.to.equal('');
    const { stats, failures } = JSON.parse(written('links.json'));
    expect(failures.map(({ title, err }) => `${title}: ${err.message} ${err.actual ?? ''}`)).to.deep.equal(
      [],
    );
    expect(stats.passes).to.equal(stats.tests).and.be.above(0);
  });
});
