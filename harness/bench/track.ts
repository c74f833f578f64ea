import { titleOf } from '../checks/wording.ts';
import type { Moment } from '../signals/window.ts';
import { nominalCode } from '../spec/code-table.ts';
import type { TrackCode } from '../wire/track-code.ts';
import type { Session } from './session.ts';
import { requireDrivable } from './signal-guards.ts';
import { SignalHandle } from './signal-handle.ts';

/** The rails under the unit. */
export class Track {
  constructor(private readonly session: Session) {}

  /** An aspect's nominal code, to change and then send. */
  codeOf(aspect: string): TrackCode {
    return nominalCode(this.session.spec.codes, aspect);
  }

  /** Makes the test not-run, before it has spent any time, if this rig cannot send these. */
  needs(...codes: TrackCode[]): void {
    for (const code of codes) requireDrivable(this.session.bench.rig, { 'track.code': code });
  }

  /** Sends an aspect's code by name, or any code at all. */
  send(code: string | TrackCode, what?: string): Promise<Moment> {
    const rails = new SignalHandle<TrackCode>(this.session, 'track.code');
    if (typeof code === 'string') return rails.set(this.codeOf(code), what ?? `${titleOf(code)} was sent`);
    return rails.set(code, what ?? 'the code changed');
  }
}
