import type { AspectCode } from '../track-code.ts';

/** What was measured on one carrier. */
export interface Measurement {
  readonly carrierHz: number;
  readonly measuredHz: number;
  /** 0 for a steady carrier. */
  readonly ratePpm: number;
  readonly dutyPercent: number;
  /** RMS while the carrier is on, with the recording's full scale at 1. */
  readonly level: number;
  /** The table's rate that this counts as. If there is none, `rejected` says why. */
  readonly codePpm?: number;
  readonly rejected?: 'steady' | 'beat' | 'carrier' | 'rate' | 'duty';
}

interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Stretch extends Span {
  readonly measurement: Measurement;
}

export interface Segment extends Span {
  readonly aspect: string;
  readonly carriers: readonly Measurement[];
}

/** Keying one carrier splashes about 4 % onto another. Anything under this share of it is left out. */
const CROSSTALK = 0.1;
const BRIEF_OVERLAP_SECONDS = 0.8;
const EDGE_SLACK_SECONDS = 0.1;

/** The aspects from 0 to `seconds`, with no gaps. `byCarrier` has each carrier's stretches in order of time. */
export function timeline(
  byCarrier: readonly (readonly Stretch[])[],
  seconds: number,
  table: readonly AspectCode[],
): Segment[] {
  const pieces = cut(withoutCrosstalk(byCarrier, seconds), seconds).map((piece) => ({
    ...piece,
    aspect: aspectOf(piece.carriers, table),
  }));
  const lasting = pieces.filter((piece, index) => {
    // At a change of code, the carriers may disagree for a period, and all may be silent for a pause.
    const doubtSeconds = ({ ratePpm, dutyPercent }: Measurement): number =>
      ratePpm > 0 ? (60 / ratePpm) * (piece.carriers.length > 0 ? 1 : 1 - dutyPercent / 100) : 0;
    const nearby = pieces.slice(Math.max(0, index - 1), index + 2).flatMap(({ carriers }) => carriers);
    return piece.to - piece.from > Math.max(0, ...nearby.map(doubtSeconds)) + EDGE_SLACK_SECONDS;
  });

  const segments: Segment[] = [];
  for (const piece of lasting.length > 0 ? lasting : pieces) {
    const previous = segments.at(-1);
    if (previous && alike(previous.carriers, piece.carriers)) {
      const longer = piece.to - piece.from > previous.to - previous.from ? piece : previous;
      segments[segments.length - 1] = { ...longer, from: previous.from, to: piece.to };
    } else segments.push({ ...piece, from: previous?.to ?? 0 });
  }
  return segments.map((segment, index) => ({ ...segment, to: segments[index + 1]?.from ?? seconds }));
}

function withoutCrosstalk(byCarrier: readonly (readonly Stretch[])[], seconds: number): Stretch[][] {
  const masked = new Set(
    cut(byCarrier, seconds).flatMap(({ from, to, carriers }) => {
      const loudestKeyed = Math.max(0, ...carriers.map(({ ratePpm, level }) => (ratePpm > 0 ? level : 0)));
      return to - from > BRIEF_OVERLAP_SECONDS
        ? carriers.filter(({ level }) => level < loudestKeyed * CROSSTALK)
        : [];
    }),
  );
  return byCarrier.map((stretches) => stretches.filter(({ measurement }) => !masked.has(measurement)));
}

/** Cuts time wherever any carrier changes. */
function cut(byCarrier: readonly (readonly Stretch[])[], seconds: number): Omit<Segment, 'aspect'>[] {
  const edges = byCarrier.flat().flatMap(({ from, to }) => [from, to]);
  const ends = [...new Set(edges.filter((edge) => edge > 0 && edge < seconds)), seconds].sort(
    (a, b) => a - b,
  );
  const waiting = byCarrier.map((stretches) => stretches.toReversed());
  return ends.map((to, index) => {
    const from = ends[index - 1] ?? 0;
    const carriers = waiting.flatMap((stretches) => {
      while ((stretches.at(-1)?.to ?? Infinity) <= from) stretches.pop();
      const next = stretches.at(-1);
      return next && next.from <= from ? [next.measurement] : [];
    });
    return { from, to, carriers };
  });
}

/** The row that explains the most carriers, among those whose every code is present. */
function aspectOf(carriers: readonly Measurement[], table: readonly AspectCode[]): string {
  const satisfied = table.filter(({ pulses }) =>
    pulses.every(({ carrierHz, ratePpm }) =>
      carriers.some((heard) => heard.carrierHz === carrierHz && heard.codePpm === ratePpm),
    ),
  );
  return (satisfied.sort((a, b) => b.pulses.length - a.pulses.length)[0] ?? table.at(-1))?.name ?? '';
}

function alike(these: readonly Measurement[], those: readonly Measurement[]): boolean {
  const near = (a: Measurement, b: Measurement | undefined): boolean =>
    a.carrierHz === b?.carrierHz &&
    a.codePpm === b.codePpm &&
    Math.abs(a.ratePpm - b.ratePpm) <= 0.03 * a.ratePpm &&
    Math.abs(a.dutyPercent - b.dutyPercent) <= 5;
  return (
    these.length === those.length && these.every((measurement, index) => near(measurement, those[index]))
  );
}
