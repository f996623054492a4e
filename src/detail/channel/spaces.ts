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

/** A wire in a vertical space, from one channel up to another. */
export interface Link {
  readonly verticalSpace: number;
  readonly from: number;
  readonly to: number;
}

export interface GlobalRoute {
  /** The channel of each pin. */
  readonly channels: readonly number[];
  readonly links: readonly Link[];
  /** By channel, the columns that its horizontal wire must reach. */
  readonly columns: ReadonlyMap<number, readonly number[]>;
}

const ROUTES_TRIED = 24;
/** A wire costs its length, steeply more as it fills its space, and far more where that is full. */
const FULL_COST = 8;
const OVERFLOW_COST = 300;
const STEEPNESS = 8;

export class Spaces {
  /** The horizontal spaces, which are routed as channels, and the vertical ones. */
  readonly channels: Space[];
  readonly verticalSpaces: Space[];
  readonly routes = new Map<Net, GlobalRoute>();
  /** The usable tracks of each channel. It is lowered after an overflow, since vertical constraints waste some. */
  private readonly capacity: number[];
  /** The wires in each column of a channel, and in a vertical space at each channel that it meets. */
  private readonly channelLoad: Int32Array[];
  private readonly verticalLoad: Int32Array[];

  constructor(
    private readonly board: Problem,
    private readonly random: Random,
  ) {
    const pins = board.nets.flatMap((net) => net.pins);
    this.channels = gapsBetween(
      pins.map(({ y }) => y),
      board.height,
    );
    this.verticalSpaces = gapsBetween(
      pins.map(({ x }) => x),
      board.width,
    );
    this.capacity = this.channels.map(({ size }) => size);
    this.channelLoad = this.channels.map(() => new Int32Array(board.width + 1));
    this.verticalLoad = this.verticalSpaces.map(() => new Int32Array(this.channels.length));
  }

  /** Gives the net the cheapest of its present route and some random ones. */
  assign(net: Net): void {
    const present = this.routes.get(net);
    if (present) this.count(present, -1);
    const routes = [present ?? [], Array.from({ length: ROUTES_TRIED }, () => this.randomRoute(net))].flat();
    const costs = routes.map((route) => this.costOf(route));
    const best = routes[costs.indexOf(Math.min(...costs))];
    this.routes.set(net, best);
    this.count(best, 1);
  }

  noteOverflow(channel: number): void {
    this.capacity[channel] *= 0.97;
  }

  private randomRoute({ id, pins }: Net): GlobalRoute {
    const { verticalSpaces, random } = this;
    const columns = new Map<number, number[]>();
    const channels = pins.map((pin) => {
      const choices = this.channelsBeside(pin);
      if (choices.length === 0)
        throw new Unsolvable(
          `net ${id} has no free track beside its pin at (${pin.x},${pin.y}); this is no board with rows of packages`,
        );
      const channel = choices[random.below(choices.length)];
      appendTo(columns, channel, pin.x);
      return channel;
    });
    const used = [...columns.keys()].sort((one, other) => one - other);
    if (used.length > 1 && verticalSpaces.length === 0) return this.straightRoute({ id, pins });
    const links = used.slice(1).map((to, at) => {
      const from = used[at];
      const [one, other] = [from, to].map((channel) => columns.get(channel)?.[0] ?? 0);
      const targetX = one + (other - one) * random.fraction() + this.board.width * (2 * random.fraction() - 1) ** 9;
      const verticalSpace = Math.max(
        0,
        verticalSpaces.findLastIndex(({ first }) => first <= targetX),
      );
      for (const channel of [from, to])
        appendTo(columns, channel, verticalSpaces[verticalSpace].first + (verticalSpaces[verticalSpace].size >> 1));
      return { verticalSpace, from, to };
    });
    return { channels, links, columns };
  }

  /** For a board without vertical spaces. */
  private straightRoute({ id, pins }: Net): GlobalRoute {
    const channel = this.channelsBeside(pins[0]).find((each) =>
      pins.every((pin) => this.channelsBeside(pin).includes(each)),
    );
    if (channel === undefined) throw new Unsolvable(`net ${id} must cross a row of pins, and every column has one`);
    return { channels: pins.map(() => channel), links: [], columns: new Map([[channel, pins.map(({ x }) => x)]]) };
  }

  private channelsBeside({ y }: Pin): number[] {
    return this.channels.flatMap(({ first, size }, channel) => (first === y + 1 || first + size === y ? channel : []));
  }

  private costOf(route: GlobalRoute): number {
    let cost = 0;
    this.walk(route, (loads, at, capacity, length) => {
      cost +=
        length *
        (1 + FULL_COST * ((loads[at] + 1) / capacity) ** STEEPNESS + (loads[at] >= capacity ? OVERFLOW_COST : 0));
    });
    return cost;
  }

  private count(route: GlobalRoute, by: number): void {
    this.walk(route, (loads, at) => {
      loads[at] += by;
    });
  }

  private walk(
    { columns, links }: GlobalRoute,
    visit: (loads: Int32Array, at: number, capacity: number, length: number) => void,
  ): void {
    for (const [channel, own] of columns) {
      const right = Math.max(...own);
      for (let x = Math.min(...own); x <= right; x++) visit(this.channelLoad[channel], x, this.capacity[channel], 1);
    }
    for (const { verticalSpace, from, to } of links)
      for (let channel = from; channel <= to; channel++)
        visit(
          this.verticalLoad[verticalSpace],
          channel,
          this.verticalSpaces[verticalSpace].size,
          this.channels[channel].size,
        );
  }
}

function gapsBetween(taken: readonly number[], side: number): Space[] {
  const walls = [0, ...new Set(taken), side + 1].sort((one, other) => one - other);
  return walls
    .slice(1)
    .flatMap((wall, at) => (wall - walls[at] > 1 ? { first: walls[at] + 1, size: wall - walls[at] - 1 } : []));
}
