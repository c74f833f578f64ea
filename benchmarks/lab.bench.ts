// The same tests in real time, on one loopback bench and then on three agents. It needs redis-server.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { startRedis } from '../interop/fixtures/redis-server.ts';
import { readResult } from '../results/read-result.ts';
import { BUILT_COMMAND, measureCommand, reportGoal, scratchFolder } from './measure.ts';

const TESTS = ['atc', '--grep', 'unacknowledged downgrade from Clear 100'];
const BENCHES = 3;
const LEAST_SPEED_UP = 2.5;

function timeRun(name: string, where: readonly string[]): number {
  const out = join(scratchFolder(), 'run');
  const { wallSeconds } = measureCommand(['run', ...TESTS, ...where, '--out', out]);
  const { verdict, reason, tests } = readResult(out);
  console.log(`${name}: ${tests.length} tests in ${wallSeconds.toFixed(1)} s`);
  if (verdict !== 'pass') throw new Error(`the run's verdict is ${verdict}: ${reason}`);
  return wallSeconds;
}

if (spawnSync('redis-server', ['--version']).error) {
  console.log('Not measured: redis-server is not installed.');
  process.exit();
}

const aloneSeconds = timeRun('one bench, with no lab', ['--rig', 'loopback']);
const redis = await startRedis();
const agents = Array.from({ length: BENCHES }, () =>
  spawn(process.execPath, [BUILT_COMMAND, 'agent', '--rig', 'loopback', '--lab', redis.url], {
    stdio: ['ignore', 'pipe', 'inherit'],
  }),
);
const closed = agents.map((agent) => once(agent, 'close'));
try {
  await Promise.race([Promise.all(agents.map((agent) => once(agent.stdout, 'data'))), ...closed]);
  const speedUp = aloneSeconds / timeRun(`${BENCHES} benches`, ['--lab', redis.url]);
  reportGoal(`${speedUp.toFixed(2)} times as fast`, `${LEAST_SPEED_UP} times`, speedUp >= LEAST_SPEED_UP);
} finally {
  for (const agent of agents) agent.kill();
  await Promise.all(closed);
  await redis.stop();
}
