import { LINE_CIRCUITS } from '../../../harness/signals/vocabulary/wayside.ts';

// Places are chain markers, in feet: 311+71 is 31,171. They fall in the direction of travel.

/** The ends of B2-304 are from NTSB RAR-10/02. We assume that the others lie where the circuits' names say. */
const JOINTS_FT = [35_200, 34_400, 33_600, 32_800, 32_200, 31_171, 31_171 - 738, 30_100];

export const CIRCUITS = ['B2-344', 'B2-336', 'B2-328', 'B2-322', 'B2-312', 'B2-304', 'B2-301'].map(
  (name, index) => ({
    name,
    signal: LINE_CIRCUITS[index] ?? '',
    receiverFt: JOINTS_FT[index] ?? 0,
    transmitterFt: JOINTS_FT[index + 1] ?? 0,
  }),
);
export type Circuit = (typeof CIRCUITS)[number];

export function circuitAt(markerFt: number): Circuit | undefined {
  return CIRCUITS.find(({ receiverFt, transmitterFt }) => markerFt <= receiverFt && markerFt > transmitterFt);
}

export function chainMarker(markerFt: number): string {
  return String(Math.round(markerFt)).replace(/(?=\d\d$)/, '+');
}
