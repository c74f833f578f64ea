// `cabbench/rig`: what a user's own link or binding is written with. It must keep working in every later release.
export { durationMs, quantity } from '../harness/input/fields.ts';
export type { Link, LinkEvent } from '../harness/signals/link.ts';
export type { Value, Values } from '../harness/signals/value.ts';
export type { TrackCode } from '../harness/wire/track-code.ts';
export { defineBindingType } from './binding-type.ts';
export { defineLinkType } from './link-type.ts';
