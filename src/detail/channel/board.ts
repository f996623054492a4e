// Boards with rows of packages: nets are given spaces, and then tracks within each by the left-edge rule. Where a
// space overflows, they choose again.
import { appendTo } from "../../base/lists.js";
import { Random, shuffled } from "../../base/random.js";
import { countUpTo } from "../../design/borders.js";
import { spanOf } from "../model/channel-measures.js";
import { channelOf, netsToRoute, type Region } from "../model/region.js";
import { merged, vertical, via, type Wire } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { Settings, Solution } from "../run/settings.js";
import { shouldStop } from "../run/stop.js";
import { packIntervals } from "./intervals.js";
import { assignTracks } from "./left-edge.js";
import { fitted, type ReservedLayers, reservedLayers, routingOf } from "./plan.js";
import { type Link, Spaces } from "./spaces.js";

const MOST_ROUNDS = 40;

export function routeBoard(board: Region, { seed, doglegs, stop }: Settings): Solution {
  const pins = board.nets.flatMap((net) => net.pins);
  if (new Set(pins.map(({ x, y }) => `${x},${y}`)).size < pins.length)
    throw new Unsolvable("two pins lie over one another");
  const layers = reservedLayers(board, pins[0]?.layer);
  const random = new Random(seed);
  const spaces = new Spaces(board, random);
  requireRoom(board, spaces, layers.trunks.length);
  for (let round = 1; ; round++) {
    for (const net of shuffled(netsToRoute(board), random)) spaces.assign(net);
    const { wires, failureReason } = new TrackAssignment(board, spaces, layers, doglegs);
    if (failureReason === undefined) return { routing: { height: board.height, wires: merged(wires) } };
    if (round === MOST_ROUNDS || shouldStop(stop)) throw new Unsolvable(failureReason);
  }
}

/** The paper's lower limit: all wires at their shortest, packed as if each direction had one single space. */
function requireRoom(board: Region, { channels, verticalSpaces }: Spaces, trunkLayers: number): void {
  const rows = [...new Set(board.nets.flatMap(({ pins }) => pins.map(({ y }) => y)))].sort((one, other) => one - other);
  const nets = netsToRoute(board);
  const along = nets.map(spanOf).filter(({ left, right }) => left < right);
  // Only a net that passes a row of pins needs a column of its own.
  const across = nets
    .map(({ pins }) => pins.map(({ y }) => countUpTo(rows, y)).sort((one, other) => one - other))
    .map((own) => ({ left: own[0] + 1, right: own[own.length - 1] - 1 }))
    .filter(({ left, right }) => left <= right);
  for (const [wires, spaces, perLine, lines] of [
    [along, channels, trunkLayers, "tracks"],
    [across, verticalSpaces, 1, "columns"],
  ] as const) {
    const { lanes } = packIntervals(
      wires.map(({ left }) => left),
      wires.map(({ right }) => right),
    );
    const [needed, free] = [Math.ceil(lanes / perLine), spaces.reduce((sum, { size }) => sum + size, 0)];
    if (needed > free && free > 0)
      throw new Unsolvable(`the nets need at least ${needed} ${lines} without pins, and the board has ${free}`);
  }
}

/** Each horizontal space is a channel, whose pins are those of the packages and the ends of the links. */
class TrackAssignment {
  readonly wires: Wire[] = [];
  /** Set if a space overflows. */
  failureReason: string | undefined;
  private readonly pinRows: Record<"top" | "bottom", number[]>[];

  constructor(
    { width }: Region,
    private readonly spaces: Spaces,
    private readonly layers: ReservedLayers,
    private readonly doglegs: boolean,
  ) {
    this.pinRows = spaces.channels.map(() => ({ top: new Array(width).fill(0), bottom: new Array(width).fill(0) }));
    const linksIn = new Map<number, (Link & { net: number })[]>();
    for (const [{ id, pins }, { channels, links }] of spaces.routes) {
      for (const [at, { x, y, layer }] of pins.entries()) {
        this.pinRows[channels[at]][spaces.channels[channels[at]].first > y ? "bottom" : "top"][x - 1] = id;
        this.wires.push(via(id, x, y, layer, layers.branches));
      }
      for (const link of links) appendTo(linksIn, link.verticalSpace, { ...link, net: id });
    }
    for (const [verticalSpace, links] of linksIn) this.placeLinks(verticalSpace, links);
    if (this.failureReason === undefined) for (const channel of spaces.channels.keys()) this.routeChannel(channel);
  }

  private placeLinks(verticalSpace: number, links: readonly (Link & { net: number })[]): void {
    const { channels, verticalSpaces } = this.spaces;
    const { first, size } = verticalSpaces[verticalSpace];
    const { lanes: needed, lane: columnOf } = packIntervals(
      links.map(({ from }) => from),
      links.map(({ to }) => to),
    );
    if (needed > size) {
      this.failureReason = `the space of columns ${first} to ${first + size - 1} is too crowded: it needs ${needed} columns`;
      return;
    }
    for (const [at, { net, from, to }] of links.entries()) {
      const x = first + columnOf[at];
      for (let channel = from; channel < to; channel++)
        this.pinRows[channel].top[x - 1] = this.pinRows[channel + 1].bottom[x - 1] = net;
      this.wires.push(
        vertical(net, x, channels[from].first + channels[from].size, channels[to].first - 1, this.layers.branches),
      );
    }
  }

  private routeChannel(channel: number): void {
    const { layers, doglegs } = this;
    const { first, size } = this.spaces.channels[channel];
    const { top, bottom } = this.pinRows[channel];
    try {
      const { plan, placement } = assignTracks(channelOf(top, bottom), layers.trunks.length, {
        doglegs,
        overhang: 0,
        tracks: size,
      });
      for (const wire of routingOf(plan, fitted(placement, size), layers).wires)
        this.wires.push({ ...wire, y1: wire.y1 + first - 1, y2: wire.y2 + first - 1 });
    } catch (error) {
      if (!(error instanceof Unsolvable)) throw error;
      this.spaces.noteOverflow(channel);
      this.failureReason = `the space of tracks ${first} to ${first + size - 1} is too crowded: ${error.message}`;
    }
  }
}
