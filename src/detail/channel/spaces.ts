// Space assignment on a board with rows of packages. The gaps between rows of pins are horizontal spaces, and the runs
// of columns without a pin are vertical ones. A pin takes the space above or below it, and links join those of a net.
import { appendTo } from "../../base/lists.js";
import type { Random } from "../../base/random.js";
import type { Net, Pin, Problem } from "../model/region.js";
import { Unsolvable } from "../model/unsolvable.js";

/** A run of tracks or columns. */
export interface Space {
  readonly first: number;
  readonly size: number;
}

/** A vertical wire in a lane, from one band up to another. */
export interface Link {
  readonly lane: number;
  readonly from: number;
  readonly to: number;
}

export interface Course {
  /** For each pin. */
  readonly bands: readonly number[];
  readonly links: readonly Link[];
  /** By band, the columns that its horizontal wire must reach. */
  readonly columns: ReadonlyMap<number, readonly number[]>;
}

const COURSES_TRIED = 24;
/** A wire costs its length, steeply more as it fills its space, and far more where there is no room. */
const FULL_COST = 8;
const OVERFLOW_COST = 300;
const STEEPNESS = 8;

export class Spaces {
  /** The horizontal spaces, and the vertical ones. */
  readonly bands: Space[];
  readonly lanes: Space[];
  readonly courses = new Map<Net, Course>();
  /** The tracks that each band is thought to have. Vertical constraints can make that fewer than it has. */
  private readonly room: number[];
  /** The wires in each column of a band, and in each band that a lane meets. */
  private readonly bandLoad: Int32Array[];
  private readonly laneLoad: Int32Array[];

  constructor(
    private readonly board: Problem,
    private readonly random: Random,
  ) {
    const pins = board.nets.flatMap((net) => net.pins);
    this.bands = gapsBetween(
      pins.map(({ y }) => y),
      board.height,
    );
    this.lanes = gapsBetween(
      pins.map(({ x }) => x),
      board.width,
    );
    this.room = this.bands.map(({ size }) => size);
    this.bandLoad = this.bands.map(() => new Int32Array(board.width + 1));
    this.laneLoad = this.lanes.map(() => new Int32Array(this.bands.length));
  }

  /** Gives the net the cheapest of its present course and some random ones. */
  assign(net: Net): void {
    const present = this.courses.get(net);
    if (present) this.count(present, -1);
    const courses = [present ?? [], Array.from({ length: COURSES_TRIED }, () => this.randomCourse(net))].flat();
    const costs = courses.map((course) => this.costOf(course));
    const best = courses[costs.indexOf(Math.min(...costs))];
    this.courses.set(net, best);
    this.count(best, 1);
  }

  noteOverflow(band: number): void {
    this.room[band] *= 0.97;
  }

  private randomCourse({ id, pins }: Net): Course {
    const { lanes, random } = this;
    const columns = new Map<number, number[]>();
    const bands = pins.map((pin) => {
      const choices = this.bandsBeside(pin);
      if (choices.length === 0)
        throw new Unsolvable(
          `net ${id} has no free track beside its pin at (${pin.x},${pin.y}); this is no board with rows of packages`,
        );
      const band = choices[random.below(choices.length)];
      appendTo(columns, band, pin.x);
      return band;
    });
    const used = [...columns.keys()].sort((one, other) => one - other);
    if (used.length > 1 && lanes.length === 0) return this.straightCourse({ id, pins });
    const links = used.slice(1).map((to, at) => {
      const from = used[at];
      const [one, other] = [from, to].map((band) => columns.get(band)?.[0] ?? 0);
      const wish = one + (other - one) * random.fraction() + this.board.width * (2 * random.fraction() - 1) ** 9;
      const lane = Math.max(
        0,
        lanes.findLastIndex(({ first }) => first <= wish),
      );
      for (const band of [from, to]) appendTo(columns, band, lanes[lane].first + (lanes[lane].size >> 1));
      return { lane, from, to };
    });
    return { bands, links, columns };
  }

  /** For a board without lanes. */
  private straightCourse({ id, pins }: Net): Course {
    const band = this.bandsBeside(pins[0]).find((each) => pins.every((pin) => this.bandsBeside(pin).includes(each)));
    if (band === undefined) throw new Unsolvable(`net ${id} must cross a row of pins, and every column has one`);
    return { bands: pins.map(() => band), links: [], columns: new Map([[band, pins.map(({ x }) => x)]]) };
  }

  private bandsBeside({ y }: Pin): number[] {
    return this.bands.flatMap(({ first, size }, band) => (first === y + 1 || first + size === y ? band : []));
  }

  private costOf(course: Course): number {
    let cost = 0;
    this.walk(course, (loads, at, room, length) => {
      cost +=
        length * (1 + FULL_COST * ((loads[at] + 1) / room) ** STEEPNESS + (loads[at] >= room ? OVERFLOW_COST : 0));
    });
    return cost;
  }

  private count(course: Course, by: number): void {
    this.walk(course, (loads, at) => {
      loads[at] += by;
    });
  }

  private walk(
    { columns, links }: Course,
    visit: (loads: Int32Array, at: number, room: number, length: number) => void,
  ): void {
    for (const [band, own] of columns) {
      const right = Math.max(...own);
      for (let x = Math.min(...own); x <= right; x++) visit(this.bandLoad[band], x, this.room[band], 1);
    }
    for (const { lane, from, to } of links)
      for (let band = from; band <= to; band++)
        visit(this.laneLoad[lane], band, this.lanes[lane].size, this.bands[band].size);
  }
}

function gapsBetween(taken: readonly number[], side: number): Space[] {
  const walls = [0, ...new Set(taken), side + 1].sort((one, other) => one - other);
  return walls
    .slice(1)
    .flatMap((wall, at) => (wall - walls[at] > 1 ? { first: walls[at] + 1, size: wall - walls[at] - 1 } : []));
}
