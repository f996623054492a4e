// A channel as trunks, which run along tracks, and branches, which join them to pins and to each other within a column.
// The branches of a column keep their order, and that is all there is to vertical constraints.
import { layersFor, netsToRoute, type Problem, type Region } from "../model/region.js";
import { horizontal, merged, type Routing, vertical, via, type Wire } from "../model/routing.js";
import { Unsolvable } from "../model/unsolvable.js";

export interface Branch {
  readonly x: number;
  readonly trunks: Trunk[];
  reachesTop: boolean;
  reachesBottom: boolean;
  above: Branch | undefined;
  below: Branch | undefined;
}

export interface Trunk {
  /** Its place in the plan. */
  readonly index: number;
  readonly net: PlannedNet;
  /** From left to right. */
  branches: Branch[];
}

export interface PlannedNet {
  readonly id: number;
  readonly trunks: Trunk[];
  readonly branches: Branch[];
}

export interface Plan {
  readonly width: number;
  readonly nets: readonly PlannedNet[];
  readonly trunks: Trunk[];
}

/** For each trunk, its track from the bottom and, where a track has two trunk layers, which of them. */
export interface Placement {
  readonly height: number;
  readonly track: ArrayLike<number>;
  readonly slot?: ArrayLike<number>;
}

export interface ReservedLayers {
  readonly branches: number;
  readonly trunks: readonly number[];
}

export const leftOf = ({ branches }: Trunk): number => branches[0].x;
export const rightOf = ({ branches }: Trunk): number => branches[branches.length - 1].x;

export function newBranch(x: number): Branch {
  return { x, trunks: [], reachesTop: false, reachesBottom: false, above: undefined, below: undefined };
}

/** A net may change tracks after each `stride` of its pin columns. */
export function planOf(channel: Problem, stride: number = Number.POSITIVE_INFINITY): Plan {
  const trunks: Trunk[] = [];
  const [tops, bottoms] = [
    new Array<Branch | undefined>(channel.width + 1),
    new Array<Branch | undefined>(channel.width + 1),
  ];
  const nets = netsToRoute(channel).map(({ id, pins }) => {
    const net: PlannedNet = { id, trunks: [], branches: [] };
    const { branches } = net;
    for (const { x, y } of pins.toSorted((one, other) => one.x - other.x)) {
      if (branches.at(-1)?.x !== x) branches.push(newBranch(x));
      const branch = branches[branches.length - 1];
      branch[y > 0 ? "reachesTop" : "reachesBottom"] = true;
      (y > 0 ? tops : bottoms)[x] = branch;
    }
    for (let first = 0; first < branches.length - 1; first += stride)
      addTrunk(trunks, net, branches.slice(first, first + stride + 1));
    return net;
  });
  for (let x = 1; x <= channel.width; x++) if (tops[x] !== bottoms[x]) stack(tops[x], bottoms[x]);
  return { width: channel.width, nets, trunks };
}

export function addTrunk(trunks: Trunk[], net: PlannedNet, branches: Branch[]): Trunk {
  const trunk = { index: trunks.length, net, branches };
  trunks.push(trunk);
  net.trunks.push(trunk);
  for (const branch of branches) branch.trunks.push(trunk);
  return trunk;
}

export function stack(upper: Branch | undefined, lower: Branch | undefined): void {
  if (upper) upper.below = lower;
  if (lower) lower.above = upper;
}

/** The trunks that must lie on that side of this one. One may be named more than once. */
export function neighboursOf({ branches }: Trunk, side: "above" | "below"): Trunk[] {
  const found: Trunk[] = [];
  for (const branch of branches) {
    const next = branch[side];
    if (next) found.push(...next.trunks);
  }
  return found;
}

/** From the top down. Trunks on a cycle of constraints, or below one, are missing. */
export function inConstraintOrder({ trunks }: Plan): Trunk[] {
  const waiting = trunks.map((trunk) => neighboursOf(trunk, "above").length);
  const order = trunks.filter(({ index }) => waiting[index] === 0);
  for (const trunk of order)
    for (const lower of neighboursOf(trunk, "below")) if (--waiting[lower.index] === 0) order.push(lower);
  return order;
}

/** One layer for the branches, and for the trunks those next to it that can take them. */
export function reservedLayers(region: Region, branchLayer: number = 2): ReservedLayers {
  const pinLayer = region.kind === "channel" ? region.nets[0]?.pins[0].layer : undefined;
  const candidates = layersFor(region, "V").filter((layer) => !pinLayer || layer === pinLayer);
  for (const branches of candidates.sort((one, other) => Math.abs(one - branchLayer) - Math.abs(other - branchLayer))) {
    const trunks = layersFor(region, "H").filter((layer) => Math.abs(layer - branches) === 1);
    if (trunks.length > 0) return { branches, trunks };
  }
  throw new Unsolvable(
    "it needs a layer for vertical wires that reaches the pins, and one for horizontal wires next to it",
  );
}

export function routingOf({ nets }: Plan, { height, track, slot }: Placement, layers: ReservedLayers): Routing {
  const layerOf = ({ index }: Trunk): number => layers.trunks[slot?.[index] ?? 0];
  const wires: Wire[] = [];
  for (const { id, trunks, branches } of nets) {
    const own = trunks.map((trunk) =>
      horizontal(id, leftOf(trunk), rightOf(trunk), track[trunk.index], layerOf(trunk)),
    );
    for (const branch of branches) {
      let low = branch.reachesBottom ? 0 : height + 1;
      let high = branch.reachesTop ? height + 1 : 0;
      for (const { index } of branch.trunks) {
        low = Math.min(low, track[index]);
        high = Math.max(high, track[index]);
      }
      if (low < high) own.push(vertical(id, branch.x, low, high, layers.branches));
      else if (layerOf(branch.trunks[0]) === layerOf(branch.trunks[1])) continue;
      for (const trunk of branch.trunks)
        own.push(via(id, branch.x, track[trunk.index], layerOf(trunk), layers.branches));
    }
    for (const wire of trunks.length > 1 ? merged(own) : own) wires.push(wire);
  }
  return { height, wires };
}

/** The height that the user has fixed, if that is enough, or else the height that is needed. */
export function heightFor(needed: number, tracks: number | undefined, isProven: boolean = false): number {
  if (tracks !== undefined && needed > tracks)
    throw new Unsolvable(`it needs ${needed} tracks, and there are ${tracks}`, isProven);
  return tracks ?? needed;
}

export function fitted(placement: Placement, tracks: number | undefined, isProven: boolean = false): Placement {
  return { ...placement, height: heightFor(placement.height, tracks, isProven) };
}
