import type { Random } from "../base/random.js";
import type { Floorplan } from "./floorplan.js";

export interface Tile {
  readonly x: number;
  readonly y: number;
}

/** As in placed netlists: over half of the nets have two pins, the mean is near 3.5, and the tail is long. */
const TWO_PIN_SHARE = 0.56;
const MOST_PINS = 200;
/** The shortest reach of a net, in tiles. Longer ones grow rarer by a power law, as Rent's rule implies. */
const LEAST_REACH = 2;
const MOST_LOCAL_REACH = 48;
const BUSY_SHARE = 0.15;
const BUSY_REACH = 40;

/** Draws nets on a floorplan. It keeps to arithmetic that rounds the same way on every machine. */
export class NetMaker {
  constructor(
    private readonly plan: Floorplan,
    private readonly longShare: number,
    private readonly random: Random,
  ) {}

  next(): Tile[] {
    const { plan, random } = this;
    const degree = random.fraction() < TWO_PIN_SHARE ? 2 : Math.min(MOST_PINS, Math.floor(4 * this.heavyTail()) - 1);
    const isLong = random.fraction() < this.longShare;
    const localReach = Math.min(MOST_LOCAL_REACH, LEAST_REACH / (1 - random.fraction())) * Math.sqrt(degree / 2);
    const reach = isLong ? Math.max(plan.width, plan.height) * random.fraction() : localReach;
    const centre = this.centre();
    return Array.from({ length: degree }, () => this.offMacro(this.near(centre, reach)));
  }

  /** At least 1, and above x with probability 1 / x². */
  private heavyTail(): number {
    return 1 / Math.sqrt(1 - this.random.fraction());
  }

  private centre(): Tile {
    const { plan, random } = this;
    for (;;) {
      const tile =
        random.fraction() < BUSY_SHARE
          ? this.near(plan.busyCentres[random.below(plan.busyCentres.length)], BUSY_REACH)
          : { x: random.below(plan.width), y: random.below(plan.height) };
      // No cells lie under a macro, but it has pins of its own.
      if (!plan.macroOver(tile.x, tile.y) || random.fraction() < 0.1) return tile;
    }
  }

  private near({ x, y }: Tile, reach: number): Tile {
    return { x: this.scatter(x, reach, this.plan.width), y: this.scatter(y, reach, this.plan.height) };
  }

  /** Draws again where it leaves the die: clamping would pile pins on the border. */
  private scatter(centre: number, reach: number, tiles: number): number {
    for (;;) {
      const place = Math.round(centre + Math.min(reach, tiles) * (this.random.fraction() - this.random.fraction()));
      if (place >= 0 && place < tiles) return place;
    }
  }

  /** A macro's pins are on its rim. */
  private offMacro(tile: Tile): Tile {
    const macro = this.plan.macroOver(tile.x, tile.y);
    if (!macro) return tile;
    const x = 2 * tile.x < macro.left + macro.right ? macro.left : macro.right;
    const y = 2 * tile.y < macro.bottom + macro.top ? macro.bottom : macro.top;
    return Math.abs(x - tile.x) < Math.abs(y - tile.y) ? { x, y: tile.y } : { x: tile.x, y };
  }
}
