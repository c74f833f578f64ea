import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { firstValueFrom, NEVER, of } from 'rxjs';
import { z } from 'zod';
import { scratchFolder } from '../../cli/fixtures/cabbench.ts';
import { InputError } from '../../harness/input/input-error.ts';
import { loadRig } from '../load-rig.ts';

const LINK = 'links:\n  rack: { module: mine.js }';
const BINDING = 'links: { rack: { type: emulators } }\nbindings: { track.code: { module: mine.js } }';

function load(text, importUsers) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'mine.js'), '');
  writeFileSync(join(folder, 'rig.yaml'), `${text}\nsafeState: []`);
  return loadRig(join(folder, 'rig.yaml'), { importUsers });
}

const exporting = (provider) => async () => ({ default: provider });
const broken = () => {
  throw new Error('oops');
};

describe("a user's module", () => {
  it("is refused at the rig's line, with what is wrong with it", async () => {
    for (const [text, importUsers, cause] of [
      [LINK.replace('mine', 'absent'), exporting({}), 'there is no file'],
      [LINK, async () => broken(), 'could not be loaded: oops'],
      [LINK, exporting(undefined), 'needs a create function'],
      [LINK, exporting({ create: broken, options: z.object({}) }), 'options must be a plain object'],
      [LINK, exporting({ create: broken, address: { tag: 'text' } }), 'address must be a plain object'],
      [LINK, exporting({ create: broken }), 'create function failed: oops'],
      [LINK, exporting({ create: async () => broken() }), 'create function failed: oops'],
      [
        LINK,
        exporting({ create: () => ({ events$: NEVER, open() {} }) }),
        'lacks: endpoints, a list; sourceOf.*close',
      ],
      [BINDING, exporting({ create: broken }), 'create function failed: oops'],
      [BINDING, exporting({ create: () => undefined }), 'must return drive'],
    ]) {
      const error = await load(text, importUsers).catch((thrown) => thrown);
      expect(error, cause).to.be.instanceOf(InputError);
      expect(error.message).to.match(new RegExp(`rig.yaml:2.*module.*${cause}`));
    }
  });

  it("cannot drive past the rig's bounds, nor a signal that it did not declare", async () => {
    const create = ({ uses }) => {
      uses([], 'train.speed', {});
      return { drive: (values, outputs) => outputs.drive(values) };
    };
    const { ports } = await load(
      `${BINDING}\nbounds: { train.speed: { max: 50 mph } }`,
      exporting({ create }),
    );
    const drive = (values) =>
      firstValueFrom(ports.get('track.code').drive(values, { drive: () => of('sent') })).catch(String);
    expect(await drive({ 'train.speed': 50 })).to.equal('sent');
    expect(await drive({ 'train.speed': 51 })).to.include('the rig bounds train.speed at 50 mph');
    expect(await drive({ 'unit.power': true })).to.include('did not declare unit.power');
  });

  it('may be a class with an async write, and cannot hang the close', async () => {
    class Mine {
      events$ = NEVER;
      endpoints = [];
      writes = 0;
      sourceOf() {}
      open() {}
      async write() {
        this.writes++;
      }
      close() {
        return new Promise(() => undefined);
      }
    }
    const mine = new Mine();
    const [{ link }] = (await load(LINK, exporting({ create: () => mine }))).links;
    await link.open();
    await firstValueFrom(link.write({}));
    expect(mine.writes).to.equal(1);
    expect((await link.close().catch((error) => error)).message).to.include('more than 2 s');
  });
});
