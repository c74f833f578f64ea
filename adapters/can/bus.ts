import type { Observable } from 'rxjs';
import type { Fault } from '../../harness/signals/link.ts';
import type { Window } from '../../harness/signals/window.ts';
import type { CanFrame } from './frame.ts';

/** A frame from another node, which reached this machine inside the window. */
export interface Arrival extends Window {
  readonly kind: 'arrival';
  readonly frame: CanFrame;
}

/** A way onto a CAN bus. It knows frames, and nothing of signals. */
export interface CanBus {
  readonly events$: Observable<Arrival | Fault>;
  readonly endpoint: string;
  /** What it means when `send` does not settle. */
  readonly unconfirmed: string;
  /** False after a fault that only `open` can cure. */
  readonly isOpen: boolean;
  /** May be called again, to start afresh. */
  open(): Promise<void>;
  /** Resolves when the frame is confirmed. The caller keeps the deadline. */
  send(frame: CanFrame): Promise<void>;
  /** Always settles. */
  close(): Promise<void>;
}
