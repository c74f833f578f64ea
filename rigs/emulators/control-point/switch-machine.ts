export type Lie = 'normal' | 'reverse';

/** Our defaults. */
const ROD_MS = 500;
const THROW_MS = 3000;

function towards(value: number, target: number, most: number): number {
  return value + Math.max(-most, Math.min(most, target - value));
}

/** A power switch: it draws its lock rod, throws the points, and locks them again. */
export class SwitchMachine {
  private thrownMs = 0;
  private drawnMs = 0;

  get points(): Lie | 'open' {
    return this.thrownMs === 0 ? 'normal' : this.thrownMs === THROW_MS ? 'reverse' : 'open';
  }

  get locked(): boolean {
    return this.drawnMs === 0;
  }

  step(
    elapsedMs: number,
    wanted: Lie,
    { jammed, rodHeldOut }: { jammed: boolean; rodHeldOut: boolean },
  ): void {
    if (this.drawnMs === ROD_MS && !jammed)
      this.thrownMs = towards(this.thrownMs, wanted === 'reverse' ? THROW_MS : 0, elapsedMs);
    this.drawnMs = towards(this.drawnMs, rodHeldOut || this.points !== wanted ? ROD_MS : 0, elapsedMs);
  }
}
