// Boards with rows of packages: nets are given spaces, and then tracks within each by the left-edge rule. Where a
// space overflows, they choose again.
import { appendTo } from "../../base/lists.js";
import { Random, shuffled } from "../../base/random.js";
import { channelOf, netsToRoute, type Region } from "../model/region.js";
import { merged, vertical, via, type Wire } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { Settings, Solution } from "../run/settings.js";
import { isDue } from "../run/stop.js";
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
  for (let round = 1; ; round++) {
    for (const net of shuffled(netsToRoute(board), random)) spaces.assign(net);
    const { wires, trouble } = new TrackAssignment(board, spaces, layers, doglegs);
    if (trouble === undefined) return { routing: { height: board.height, wires: merged(wires) } };
    if (round === MOST_ROUNDS || isDue(stop)) throw new Unsolvable(trouble);
  }
}

/** Each horizontal space is a channel, whose pins are those of the packages and the ends of the links. */
class TrackAssignment {
  readonly wires: Wire[] = [];
  /** Set if a space overflows. */
  trouble: string | undefined;
  private readonly channels: Record<"top" | "bottom", number[]>[];

  constructor(
    { width }: Region,
    private readonly spaces: Spaces,
    private readonly layers: ReservedLayers,
    private readonly doglegs: boolean,
  ) {
    this.channels = spaces.bands.map(() => ({ top: new Array(width).fill(0), bottom: new Array(width).fill(0) }));
    const linksIn = new Map<number, (Link & { net: number })[]>();
    for (const [{ id, pins }, { bands, links }] of spaces.courses) {
      for (const [at, { x, y, layer }] of pins.entries()) {
        this.channels[bands[at]][spaces.bands[bands[at]].first > y ? "bottom" : "top"][x - 1] = id;
        this.wires.push(via(id, x, y, layer, layers.risers));
      }
      for (const link of links) appendTo(linksIn, link.lane, { ...link, net: id });
    }
    for (const [lane, links] of linksIn) this.placeLinks(lane, links);
    if (this.trouble === undefined) for (const band of spaces.bands.keys()) this.routeBand(band);
  }

  private placeLinks(lane: number, links: readonly (Link & { net: number })[]): void {
    const { bands, lanes } = this.spaces;
    const { first, size } = lanes[lane];
    const { lanes: needed, lane: columnOf } = packIntervals(
      links.map(({ from }) => from),
      links.map(({ to }) => to),
    );
    if (needed > size) {
      this.trouble = `the space of columns ${first} to ${first + size - 1} is too crowded: it needs ${needed} columns`;
      return;
    }
    for (const [at, { net, from, to }] of links.entries()) {
      const x = first + columnOf[at];
      for (let band = from; band < to; band++)
        this.channels[band].top[x - 1] = this.channels[band + 1].bottom[x - 1] = net;
      this.wires.push(vertical(net, x, bands[from].first + bands[from].size, bands[to].first - 1, this.layers.risers));
    }
  }

  private routeBand(band: number): void {
    const { layers, doglegs } = this;
    const { first, size } = this.spaces.bands[band];
    const { top, bottom } = this.channels[band];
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
      this.spaces.noteOverflow(band);
      this.trouble = `the space of tracks ${first} to ${first + size - 1} is too crowded: ${error.message}`;
    }
  }
}
