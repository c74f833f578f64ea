import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { until } from '../../adapters/serial/fixtures/observe.ts';
import { loadSpec } from '../../testplans/load-spec.ts';
import { cabbench, scratchFolder, startCabbench } from '../fixtures/cabbench.ts';
import { examineRig } from '../inspect/examine-rig.ts';
import { limitReports, uncertaintySeconds } from '../inspect/resolution.ts';
import { VENDOR_RIG, withTextRack } from '../run/fixtures/text-rack.ts';
import { withRig } from '../run/obtain-rig.ts';

describe('doctor', () => {
  it('reads each input, shows that a slow link cannot resolve a 1 s limit, and drives nothing', () =>
    withTextRack(async (rack) => {
      rack.replyMs = 60;
      const { code, json } = await cabbench(['doctor', '--rig', VENDOR_RIG, '--seconds', '0.8', '--json'], {
        env: rack.env,
      });
      const find = (wanted) =>
        json().find((line) => Object.entries(wanted).every(([key, value]) => line[key] === value));
      expect(code).to.equal(0);
      expect(find({ type: 'link' }).latencyMs.median).to.be.above(58);
      expect(find({ signal: 'brake.penalty' }).value).to.equal(false);
      expect(find({ signal: 'brake.penalty' }).windowMs.median).to.be.above(116);
      expect(find({ requirement: 'ATC-08' }).resolvable).to.equal(false);
      expect(rack.settings).to.eql([]);
    }));

  it('names a link that fails, and still reads the others', async () => {
    const closedPort = await withTextRack(async ({ env }) => env.RACK_PORT);
    const rig = join(scratchFolder(), 'rig.yaml');
    writeFileSync(
      rig,
      `links:
        good: { type: emulators, equipment: [cab] }
        bad: { type: modbus-tcp, host: 127.0.0.1, port: ${closedPort} }
signals:
        cab.alarm: { link: bad, table: discrete, address: 0 }
safeState: []`,
    );
    const { fault, links, inputs } = await withRig(rig, {}, (loaded) => examineRig(loaded, 0.1));
    expect(fault).to.match(/^link bad: .*nothing is listening/);
    expect(links.map((link) => link.fault !== undefined)).to.eql([false, true]);
    expect(inputs.find(({ signal }) => signal === 'cab.alarm').fault).to.equal('no value was read');
    expect(inputs.find(({ signal }) => signal === 'cab.aspect').value).to.equal('dark');
  });

  it('adds the slowest trigger to the slowest response, and wants that within a tenth of a limit', () => {
    const inputs = [{ windowMs: { p99: 4 } }, { windowMs: { p99: 30 } }, {}];
    expect(uncertaintySeconds({ inputs, links: [{ stimulusMs: 5 }] })).to.equal(0.06);
    expect(uncertaintySeconds({ inputs, links: [{ stimulusMs: 70 }, {}] })).to.equal(0.1);
    expect(uncertaintySeconds({ inputs: [{}], links: [] })).to.equal(undefined);
    const resolves = (id, seconds) =>
      limitReports(loadSpec(), seconds).find(({ requirement }) => requirement === id).resolvable;
    expect([resolves('ATC-08', 0.1), resolves('ATC-08', 0.101), resolves('ATC-01', 0.101)]).to.eql([
      true,
      false,
      true,
    ]);
  });
});

describe('watch', () => {
  it('prints each change, drives nothing, and ends as a bench error when the link goes bad', () =>
    withTextRack(async (rack) => {
      const watch = startCabbench(['watch', 'brake.penalty', '--rig', VENDOR_RIG, '--json'], {
        env: rack.env,
      });
      const shown = (text) =>
        until(() => watch.printed.stdout.includes(text) || watch.child.exitCode !== null);
      await shown('false');
      Object.assign(rack.tags, { VALVE: 0, HORN: 1 });
      await shown('true');
      rack.tags.VALVE = 'ERROR';

      const { code, json, stderr } = await watch.ended;
      expect(json().map(({ signal, value }) => `${signal} ${value}`)).to.eql([
        'brake.penalty false',
        'brake.penalty true',
      ]);
      expect(stderr).to.include('link rack: the rack answered "ERROR 1"');
      expect(code).to.equal(4);
      expect(rack.settings).to.eql([]);
    }));
});
