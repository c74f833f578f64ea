export interface CanFrame {
  /** 11 or 29 bits. In an error frame, the bits of the error's classes. */
  readonly id: number;
  readonly extended: boolean;
  /** Only `data` frames carry signals. */
  readonly kind: 'data' | 'remote' | 'error';
  readonly data: Buffer;
  /** Present on a CAN FD frame. */
  readonly fd?: { readonly bitRateSwitch: boolean };
}

export const MAX_STANDARD_ID = 0x7ff;
export const MAX_EXTENDED_ID = 0x1fffffff;
export const ERROR_FLAG = 0x20000000;
export const EXTENDED_FLAG = 0x80000000;
export const CLASSIC_BYTES = 8;
/** The number of bytes that each length code stands for. */
export const FRAME_LENGTHS: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64];

type Identified = Pick<CanFrame, 'id' | 'extended'>;

/** Standard 0x123 and extended 0x123 are different messages. */
export function frameKey({ id, extended }: Identified): number {
  return extended ? id + EXTENDED_FLAG : id;
}

export function idText({ id, extended }: Identified): string {
  return id
    .toString(16)
    .toUpperCase()
    .padStart(extended ? 8 : 3, '0');
}

export function dataText({ data }: CanFrame): string {
  return data.toString('hex').toUpperCase();
}

/** As `candump -L` writes it and `cansend` reads it. */
export function frameText(frame: CanFrame): string {
  if (frame.kind === 'error')
    return `${idText({ id: frame.id + ERROR_FLAG, extended: true })}#${dataText(frame)}`;
  if (frame.kind === 'remote') return `${idText(frame)}#R`;
  return `${idText(frame)}#${frame.fd ? `#${Number(frame.fd.bitRateSwitch)}` : ''}${dataText(frame)}`;
}
