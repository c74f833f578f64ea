import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { firstValueFrom } from 'rxjs';
import { failureOf, listen, observe, until } from '../../adapters/serial/fixtures/observe.ts';
import { scratchFolder } from '../../cli/fixtures/cabbench.ts';
import emulatedSerial from '../links/emulated-serial.ts';
import { createLink, setupFor } from '../links/fixtures/setup.ts';
import { loadRig } from '../load-rig.ts';
import { serialEnd } from './serial-end.ts';
import { serveEmulators } from './serve.ts';

describe('the loopback rig', () => {
  it('has every signal, trait and safe-state step of the virtual rig, on three links', async () => {
    const [virtual, loopback] = [await loadRig('virtual'), await loadRig('loopback', { environment: {} })];
    expect([...loopback.ports.keys()]).to.have.members([...virtual.ports.keys(), 'rack.scans']);
    expect([loopback.unit.traits, loopback.safeState]).to.eql([virtual.unit.traits, virtual.safeState]);
    expect(new Set([...loopback.ports.values()].map(({ link }) => link))).to.have.keys(
      'can',
      'modbus',
      'serial',
    );
  });

  it('carries any kind of value by name on its serial link, both ways', async () => {
    const signals = {
      state: { type: 'state' },
      heard: { type: 'message' },
      code: { type: 'record', direction: 'output' },
      sent: { type: 'message', direction: 'output' },
    };
    const end = serialEnd.create(setupFor(emulatedSerial, {}, signals));
    const received = [];
    end.received$.subscribe((values) => received.push(values));
    end.send({ state: '45', heard: 'dead' });
    const server = await listen(end.attach);
    const link = await createLink(emulatedSerial, { host: '127.0.0.1', port: server.port }, signals);
    const { valuesOf } = observe(link);
    try {
      await link.open();
      const code = { tones: [{ hz: 0.1 + 0.2 }], note: 'a*b\nc' };
      await firstValueFrom(link.write({ code, sent: '0012' }));
      expect(received).to.eql([{ code }, { sent: '0012' }]);
      for (const heard of ['10', '10']) end.send({ heard });
      await until(() => valuesOf('heard').length >= 2);
      expect([valuesOf('heard'), valuesOf('state')[0]]).to.eql([['10', '10'], '45']);
    } finally {
      await Promise.all([link.close(), server.close()]);
    }
  });

  const unit = 'unit: { emulated: true }\nsafeState: []\n';
  const modbus = 'links: { a: { type: modbus-tcp, host: 127.0.0.1, port: 0 } }\n';
  const mistakes = [
    [`safeState: []\n${modbus}`, /rig.yaml:1: unit: add "emulated: true"/],
    [`${unit}links: { a: { type: socketcan } }`, /rig.yaml:3: links.a: the emulators serve only/],
    [`${unit}${modbus}bindings: { track.code: {} }`, /rig.yaml:4: bindings: /],
    [
      `${unit}${modbus}signals: { mine: { direction: input, table: coil, address: 0 } }`,
      /:4: signals.mine: no emulator/,
    ],
  ];
  for (const [text, refusal] of mistakes) {
    it(`is refused by the emulators with ${refusal}`, async () => {
      const path = join(scratchFolder(), 'rig.yaml');
      writeFileSync(path, text);
      expect(await failureOf(serveEmulators(path, { seed: 1 }))).to.match(refusal);
    });
  }
});
