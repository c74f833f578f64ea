import type { Observable } from 'rxjs';
import type { BindingOutputs } from '../../../harness/bench/rig.ts';
import type { Window } from '../../../harness/signals/window.ts';
import type { TrackCode } from '../../../harness/wire/track-code.ts';
import type { OutputBinding } from '../../binding-type.ts';

/** Makes `track.code` in two steps. `prepare` gives what `play` needs, or why the code cannot be made. */
export function codeBinding<Prepared extends object>(
  prepare: (code: TrackCode) => Prepared | string,
  play: (prepared: Prepared, outputs: BindingOutputs) => Observable<Window>,
): OutputBinding {
  return {
    refuses(value) {
      const prepared = prepare(value as TrackCode);
      return typeof prepared === 'string' ? prepared : undefined;
    },
    drive(value, outputs) {
      const prepared = prepare(value as TrackCode);
      if (typeof prepared === 'string') throw new Error(prepared);
      return play(prepared, outputs);
    },
  };
}
