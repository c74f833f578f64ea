/** No train can leave a circuit sooner than this after it enters the next (NTSB RAR-10/02). */
const THREE_SECOND_RULE_MS = 3000;
/** Our default: for so long after a train vanishes, what shows up just beyond is taken to be that train. */
const LOST_TRAIN_MS = 120_000;

export interface Occupancy {
  readonly timeMs: number;
  /** The circuit's place in the direction of travel, from 0. */
  readonly circuit: number;
  readonly occupied: boolean;
}

export type Rule = 'three-second' | 'vanished' | 'bobbing';

/** A circuit went from occupied to vacant. */
export interface Clearing<Row extends Occupancy> {
  readonly vacated: Row;
  readonly entered: Row;
  /** When the next circuit last became occupied, if it ever has. */
  readonly nextEntered?: Row;
  /** Absent if the train was properly handed on. */
  readonly broken?: Rule;
}

interface Circuit<Row> {
  occupied: boolean;
  entered?: Row;
  /** The occupancy of the circuit in rear from which this one was entered. */
  cameFrom?: Row;
  /** When this train first showed here. It outlasts a flicker, which `entered` does not. */
  trainSinceMs: number;
  lostTrainMs: number;
}

/** To the microsecond, so that exactly three seconds is never taken for less. */
function msBetween(earlier: Occupancy, later: Occupancy): number {
  return Math.round((later.timeMs - earlier.timeMs) * 1000) / 1000;
}

/** Rows with one time stamp come in any order. A moving train enters first, and clears from the rear. */
function* inTravelOrder<Row extends Occupancy>(rows: Iterable<Row>): Generator<Row[]> {
  const byTravel = (a: Row, b: Row): number =>
    Number(b.occupied) - Number(a.occupied) || a.circuit - b.circuit;
  let together: Row[] = [];
  for (const row of rows) {
    if (together[0]?.timeMs !== row.timeMs || together.some(({ circuit }) => circuit === row.circuit)) {
      yield together.length > 1 ? together.sort(byTravel) : together;
      together = [];
    }
    together.push(row);
  }
  yield together.sort(byTravel);
}

/** Follows trains along a line of circuits, and judges each clearing. Rows that change nothing are ignored. */
export function* clearings<Row extends Occupancy>(
  rows: Iterable<Row>,
  circuitCount: number,
  leastOverlapMs = THREE_SECOND_RULE_MS,
): Generator<Clearing<Row>> {
  const line = Array.from({ length: circuitCount }, (): Circuit<Row> => ({
    occupied: false,
    trainSinceMs: -Infinity,
    lostTrainMs: -Infinity,
  }));
  let startMs: number | undefined;

  function ruleBroken(here: Circuit<Row>, entered: Row, vacated: Row): Rule | undefined {
    const index = vacated.circuit;
    const rear = index > 0 ? line[index - 1] : undefined;
    const next = line[index + 1];
    if (next?.entered && msBetween(next.entered, vacated) < leastOverlapMs) return 'three-second';
    const reachedNext = (next?.entered?.timeMs ?? -Infinity) >= here.trainSinceMs;
    const handedOn = reachedNext && next?.occupied;
    const brief = msBetween(entered, vacated) < leastOverlapMs;
    // A train cannot leave this circuit while its tail is still in the one before.
    if (rear?.occupied && rear.entered === here.cameFrom) return brief && !handedOn ? 'bobbing' : 'vanished';
    if (handedOn) return undefined;
    const mayBeTrain =
      !rear ||
      entered.timeMs === startMs ||
      reachedNext ||
      line
        .slice(Math.max(0, index - 2), index + 1)
        .some(({ lostTrainMs }) => entered.timeMs - lostTrainMs < LOST_TRAIN_MS);
    if (!here.cameFrom && (brief || !mayBeTrain)) return 'bobbing';
    return next ? 'vanished' : undefined;
  }

  for (const together of inTravelOrder(rows)) {
    for (const row of together) {
      startMs ??= row.timeMs;
      const here = line[row.circuit];
      if (!here || here.occupied === row.occupied) continue;
      here.occupied = row.occupied;
      if (row.occupied) {
        const rear = row.circuit > 0 ? line[row.circuit - 1] : undefined;
        const cameFrom = rear?.occupied ? rear.entered : undefined;
        if (!cameFrom || cameFrom !== here.cameFrom) here.trainSinceMs = row.timeMs;
        here.cameFrom = cameFrom;
        here.entered = row;
      } else if (here.entered) {
        const broken = ruleBroken(here, here.entered, row);
        if (broken === 'vanished') here.lostTrainMs = row.timeMs;
        yield { vacated: row, entered: here.entered, nextEntered: line[row.circuit + 1]?.entered, broken };
      }
    }
  }
}
