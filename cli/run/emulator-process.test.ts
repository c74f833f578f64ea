import { expect } from 'chai';
import { firstValueFrom } from 'rxjs';
import { failureOf, until } from '../../adapters/serial/fixtures/observe.ts';
import { Bench } from '../../harness/bench/bench.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { withEmulators } from './emulator-process.ts';
import { withRig } from './obtain-rig.ts';

const environment = { ...process.env, EMULATED_TIMEOUT: '4 s' };

describe('the emulators of a run', () => {
  it('are reached through all three links, and end with the run', async () => {
    const rig = await withRig('loopback', { environment }, async (rig) => {
      const bench = new Bench(rig);
      try {
        await bench.open();
        expect(bench.values.get('cab.aspect')).to.equal('dark');
        await firstValueFrom(bench.outputs.drive({ 'unit.power': true }));
        await until(() => bench.values.get('cab.aspect') === 'restricting' || bench.stopped);
        expect(bench.values.get('brake.penalty')).to.equal(true);
        await firstValueFrom(bench.outputs.drive({ 'cab.cutOut': true }));
        await until(() => bench.values.get('brake.penalty') === false || bench.stopped);
      } finally {
        await bench.close();
      }
      expect(bench.stopped).to.equal(undefined);
      return rig;
    });
    const { link } = rig.links.find(({ name }) => name === 'modbus');
    expect(link.endpoints).not.to.contain('tcp:127.0.0.1:15020');
    expect(await failureOf(link.open())).to.contain('nothing is listening');
  });

  it('pass on what is wrong with their options', async () => {
    const error = await withRig('loopback', { defect: 'late-penalt' }, async () => undefined).catch(
      (thrown) => thrown,
    );
    expect(error).to.be.instanceOf(InputError);
    expect(error.message).to.match(/^there is no defect "late-penalt". Did you mean "late-penalty"/);
  });

  it('are not started when the environment names others, and then take no defect', async () => {
    const named = { EMULATED_CAN_PORT: '1' };
    const work = async (given) => given;
    expect(await withEmulators('loopback', { environment: named }, work)).to.equal(named);
    expect(await failureOf(withEmulators('loopback', { environment: named, defect: 'x' }, work))).to.contain(
      'running already',
    );
  });
});
