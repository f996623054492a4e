// A design as the bounds see it. Whatever is left out here only makes routing easier, so the bounds hold.
import { sharedFloats, sharedInts } from "../base/arrays.js";
import type { Lists } from "../base/lists.js";
import { type Design, wireDemand } from "../design/design.js";
import { type Extent, gridEdge, HORIZONTAL, planarEdgeCount, VERTICAL } from "../design/grid.js";
import { hasTrait, type Netlist, SKIPPED } from "../design/netlist.js";

export interface Plane extends Extent {
  /** Per planar edge, the capacity of all layers, in wires of the narrowest net. */
  readonly tracks: Float64Array;
  /** Per net that spans tiles: its tiles, packed, and the tracks that it takes at least. */
  readonly tiles: Lists;
  readonly weight: Int32Array;
}

/** A rectangle of tiles, borders included. */
export interface Area {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

/** No routing has a lower peak than `demand` over `capacity`. */
export interface Proof {
  readonly area: Area;
  readonly demand: number;
  readonly capacity: number;
}

/** With no capacity at all the true peak is infinite, so any figure holds. */
export function ratioOf({ demand, capacity }: Pick<Proof, "demand" | "capacity">): number {
  return demand / (capacity || 0.5);
}

export function strongest<Kind extends Proof>(proofs: readonly Kind[]): Kind {
  return proofs.reduce((best, proof) => (ratioOf(proof) > ratioOf(best) ? proof : best));
}

export function planeOf(design: Design): Plane {
  const { grid, nets } = design;
  const start = sharedInts(nets.count + 1);
  const items = sharedInts(nets.pinStart[nets.count]);
  const spanning: number[] = [];
  for (let net = 0; net < nets.count; net++) {
    const tiles = hasTrait(nets, net, SKIPPED) ? [] : fixedTiles(nets, net);
    if (tiles.length < 2) continue;
    items.set(tiles, start[spanning.length]);
    start[spanning.length + 1] = start[spanning.length] + tiles.length;
    spanning.push(net);
  }
  const examples = [...new Map(spanning.map((net) => [nets.rule[net], net])).values()];
  const pitches = Array.from({ length: grid.layers }, (_, layer) =>
    examples.reduce((least, net) => Math.min(least, wireDemand(design, net, layer)), Number.POSITIVE_INFINITY),
  );
  const tracksOf = (net: number): number =>
    Math.min(...pitches.map((pitch, layer) => wireDemand(design, net, layer) / pitch));
  const weightOfRule = new Map(examples.map((net) => [nets.rule[net], Math.floor(tracksOf(net))]));
  const weight = sharedInts(spanning.length);
  for (const [at, net] of spanning.entries()) weight[at] = weightOfRule.get(nets.rule[net]) ?? 1;
  return {
    width: grid.width,
    height: grid.height,
    tracks: sumTracks(design, pitches),
    tiles: { start, items },
    weight,
  };
}

/** A pin with a choice of tiles is left out. */
function fixedTiles({ pinStart, accessStart, accessTile }: Netlist, net: number): number[] {
  const tiles = new Set<number>();
  for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
    let point = accessStart[pin] + 1;
    while (point < accessStart[pin + 1] && accessTile[point] === accessTile[point - 1]) point++;
    if (point === accessStart[pin + 1]) tiles.add(accessTile[point - 1]);
  }
  return [...tiles];
}

function sumTracks({ grid }: Design, pitches: readonly number[]): Float64Array {
  const tracks = sharedFloats(planarEdgeCount(grid));
  for (const [layer, pitch] of pitches.entries()) {
    for (let edge = 0; edge < tracks.length; edge++) {
      const direction = 2 * edge < tracks.length ? HORIZONTAL : VERTICAL;
      if ((grid.directions?.[layer] ?? direction) === direction)
        tracks[edge] += grid.capacity[gridEdge(grid, layer, edge)] / pitch;
    }
  }
  return tracks;
}
