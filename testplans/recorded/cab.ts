import type { Channel } from '../../harness/recorded/channel.ts';
import type { Scene } from '../../harness/recorded/scene.ts';
import type { Moment } from '../../harness/signals/window.ts';
import { CabDisplay } from '../../harness/spec/cab-display.ts';

/** With no column for the brake handle, a train that has lately lost this much speed may be being braked. */
const SLOWING = { mph: 1, lastsMs: 5000 };

/** A display that is dark for longer than this was off, and starts afresh. */
const LONGEST_BLINK_MS = 1000;

/** Whether the crew is braking: from the handle if it was recorded, and else as far as the speed shows. */
export class Braking {
  readonly guessed: boolean;
  active = false;
  private referenceMph = -Infinity;
  private slowedMs = -Infinity;

  constructor(scene: Scene) {
    const [handle, speed] = [scene.signal('crew.suppression'), scene.signal('train.speed')];
    this.guessed = !handle.info;
    scene.everyRow(() => {
      if (!this.guessed) return void (this.active = handle.value !== false);
      if (speed.number <= this.referenceMph - SLOWING.mph)
        [this.referenceMph, this.slowedMs] = [speed.number, scene.nowMs];
      else if (speed.number > this.referenceMph) this.referenceMph = speed.number;
      this.active = scene.nowMs - this.slowedMs < SLOWING.lastsMs;
    });
  }
}

/** What the cab signal rules all need to know of the present row. */
export class Cab {
  readonly display: CabDisplay;
  readonly aspect: Channel;
  readonly acknowledge: Channel;
  readonly penalty: Channel;
  readonly speed: Channel;
  /** It is not known to be cut out or without power. */
  working = true;
  /** The speed of the aspect shown. NaN while the display is dark. */
  limitMph = NaN;
  /** Set in the row that shows a downgrade, unless the crew acknowledged in that row too. */
  downgrade: Moment | undefined;
  /** Set in the row that shows a downgrade. */
  downgraded = false;
  /** A downgrade has been neither acknowledged, nor paid for with a penalty. */
  unanswered = false;
  private readonly acses: readonly Channel[];
  private rank = Infinity;
  private darkened: Moment | undefined;
  private readonly aspects: ReadonlyMap<unknown, { readonly rank: number; readonly mph: number }>;

  constructor(private readonly scene: Scene) {
    const display = (this.display = new CabDisplay(scene.spec.codes, scene.traits));
    this.aspect = scene.signal('cab.aspect');
    this.acknowledge = scene.signal('crew.acknowledge');
    this.penalty = scene.signal('brake.penalty');
    this.speed = scene.signal('train.speed');
    this.acses = [scene.signal('acses.cutOut'), scene.signal('acses.vitalLinkCut')];
    this.aspects = new Map(
      scene.spec.codes.aspects.map(({ name }, rank) => [name, { rank, mph: display.limitMph(name) }]),
    );
    const [power, cutOut] = [scene.signal('unit.power'), scene.signal('cab.cutOut')];
    scene.everyRow(() => {
      this.working = power.value !== false && cutOut.value !== true;
      [this.downgrade, this.downgraded] = [undefined, false];
      if (this.aspect.value !== this.aspect.before) this.readAspect();
      if (!this.working) [this.rank, this.unanswered] = [Infinity, false];
      else if (this.rank === Infinity) this.rank = this.rankOf(this.aspect.value) ?? Infinity;
      if (this.acknowledge.rose) [this.downgrade, this.unanswered] = [undefined, false];
      if (this.penalty.fell && !this.downgraded) this.unanswered = false;
    });
  }

  /** Most permissive first, from 0. Undefined for a dark display. */
  rankOf(aspect: unknown): number | undefined {
    return this.aspects.get(aspect)?.rank;
  }

  /** What has just happened that excuses the unit from answering a downgrade. */
  relief(): Moment | undefined {
    if (this.acknowledge.rose) return this.acknowledge.moment();
    return this.working ? undefined : this.scene.moment('the unit was cut out or lost power');
  }

  /** No speed limit gives the unit cause to brake. With ACSES out it has a further one. */
  get withinLimit(): boolean {
    return this.speed.number <= this.limitMph && this.acses.every(({ value }) => value !== true);
  }

  /** For a failure that an acknowledgement would excuse. */
  get doubt(): string | undefined {
    return this.acknowledge.value === undefined
      ? 'the trace does not show whether the crew acknowledged'
      : undefined;
  }

  /** A display may be dark for a moment between two aspects. The change then began when it went dark. */
  private readAspect(): void {
    const shown = this.aspects.get(this.aspect.value);
    const moment = this.aspect.moment();
    this.limitMph = shown?.mph ?? NaN;
    if (!shown) return void (this.darkened = moment);
    if (moment.earliest - (this.darkened?.latest ?? Infinity) > LONGEST_BLINK_MS) this.rank = Infinity;
    this.downgraded = this.working && shown.rank > this.rank;
    if (this.downgraded)
      [this.downgrade, this.unanswered] = [{ ...moment, earliest: (this.darkened ?? moment).earliest }, true];
    [this.rank, this.darkened] = [shown.rank, undefined];
  }
}
