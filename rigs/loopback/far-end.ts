import type { Socket } from 'node:net';
import type { Observable } from 'rxjs';
import type { z } from 'zod';
import type { Values } from '../../harness/signals/value.ts';
import type { LinkType } from '../link-type.ts';

/** The equipment's end of a link. Values are raw. */
export interface FarEnd {
  /** The bench's outputs, each emitted before the bench is told that it arrived. */
  readonly received$: Observable<Values>;
  /** Sets the bench's inputs. */
  send(values: Values): void;
  attach(socket: Socket): void;
}

/** Makes the far end of a link from the same keys that make the bench's end. */
export interface FarEndType<
  Options extends z.ZodRawShape = z.ZodRawShape,
  Address extends z.ZodRawShape = z.ZodRawShape,
> {
  readonly near: LinkType<Options, Address>;
  create(setup: Parameters<LinkType<Options, Address>['create']>[0]): FarEnd | Promise<FarEnd>;
}

export function farEndOf<Options extends z.ZodRawShape, Address extends z.ZodRawShape>(
  near: LinkType<Options, Address>,
  create: FarEndType<Options, Address>['create'],
): FarEndType {
  return { near, create } as FarEndType;
}
