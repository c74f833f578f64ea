import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { loadSpec } from '../../testplans/load-spec.ts';
import { scratchFolder } from '../fixtures/cabbench.ts';
import { Shelf } from './shelf.ts';

describe("an agent's shelf", () => {
  it('gives a plan only by its hash, and only while it is unchanged', async () => {
    const [path, unit] = [join(scratchFolder(), 'own.plan.ts'), { traits: {} }];
    writeFileSync(path, "it('works', () => undefined);");
    const shelf = await Shelf.stock([path], 'standard', unit);
    const [hash] = [...shelf.plans].find(([, name]) => name === path);
    const load = (asked) => shelf.load([asked], loadSpec(), unit).then(([plan]) => plan.name, String);

    expect(await load(hash)).to.equal('own');
    expect(await load(path)).to.contain('the agent has no plan with the hash');
    appendFileSync(path, '\n// changed');
    expect(await load(hash)).to.contain('has changed since the agent started');
  });
});
