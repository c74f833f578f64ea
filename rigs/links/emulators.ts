import { z } from 'zod';
import { equipmentNames, install, loadEquipment, requireDefect } from '../emulators/catalogue.ts';
import { EmulatedRack } from '../emulators/rack.ts';
import { Wiring } from '../emulators/wiring.ts';
import { defineLinkType } from '../link-type.ts';

/** Our emulators in this process. It carries all of their signals without the rig listing them. */
export default defineLinkType({
  options: { equipment: z.array(z.enum(equipmentNames())).optional() },
  address: {},
  inProcess: true,
  async offers({ equipment }) {
    return [...new Set((await loadEquipment(equipment)).flatMap(({ signals }) => signals))];
  },
  async create({ options, points, clock, seed, defect }) {
    const equipment = await loadEquipment(options.equipment);
    requireDefect(equipment, defect);
    const stray = points.find((point) => !equipment.some(({ signals }) => signals.includes(point.signal)));
    if (stray) throw stray.error([], 'no emulator has this signal');
    const wiring = new Wiring();
    const terminals = new Map(points.map((point) => [point.signal, point]));
    return new EmulatedRack(clock, wiring, terminals, () =>
      install(equipment, { clock, wiring, seed }, defect),
    );
  },
});
