/// <reference types="mocha" preserve="true" />

// The package's whole public surface. Whatever is exported here must keep working in every later release.
export { expect } from './bench/chai-plugin.ts';
export type { PlanBench } from './bench/plan-bench.ts';
export { planning } from './bench/planning.ts';
export { mph, seconds } from './signals/units.ts';
export type { Moment } from './signals/window.ts';
export type { TrackCode } from './wire/track-code.ts';
