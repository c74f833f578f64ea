import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import { suggest } from '../../harness/input/suggest.ts';
import { equipmentNames, install, loadEquipment, requireDefect, signalsOf } from '../emulators/catalogue.ts';
import { EmulatedRack } from '../emulators/rack.ts';
import { Wiring } from '../emulators/wiring.ts';
import { defineLinkType } from '../link-type.ts';

/** Our emulators in this process. It carries all of their signals without the rig listing them. */
export default defineLinkType({
  options: {
    equipment: z.array(z.enum(equipmentNames())).optional(),
    files: z.record(z.string(), z.string()).default({}),
  },
  address: {},
  inProcess: true,
  async offers({ equipment }) {
    return signalsOf(await loadEquipment(equipment));
  },
  async create({ options, points, clock, defect, folder, error }) {
    const equipment = await loadEquipment(options.equipment);
    requireDefect(equipment, defect);
    const stray = points.find((point) => !equipment.some(({ signals }) => signals.includes(point.signal)));
    if (stray) throw stray.error([], 'no emulator has this signal');
    const fileNames = equipment.flatMap((one) => one.files ?? []);
    const files = Object.fromEntries(
      Object.entries(options.files).map(([name, path]) => {
        if (!fileNames.includes(name))
          throw error(['files', name], `no emulator takes this. ${suggest(name, fileNames)}`);
        if (!existsSync(resolve(folder, path)))
          throw error(['files', name], `there is no file ${resolve(folder, path)}`);
        return [name, resolve(folder, path)];
      }),
    );
    const wiring = new Wiring();
    const terminals = new Map(points.map((point) => [point.signal, point]));
    return new EmulatedRack(clock, wiring, terminals, () =>
      install(equipment, { clock, wiring, files }, defect),
    );
  },
});
