import { FlowNetwork } from "../../base/max-flow.js";
import { type CutProblem, forEachNeighbour } from "./cut-problem.js";

/** The border around some tiles. Every net that has pins on both sides takes one of its tracks. */
export interface Cut {
  readonly tiles: readonly number[];
  /** Planar. */
  readonly edges: readonly number[];
  readonly nets: readonly number[];
  readonly tracks: number;
}

export function shortageOf({ nets, tracks }: Cut): number {
  return nets.length - tracks;
}

/** How many tiles a border may move in one step, and the most steps. */
const REACH = 3;
const MOST_STEPS = 6;
/** The depth of the tiles that stay inside. Those that stay outside have its negative. */
const DEEP = REACH + 1;

/** Measures cuts, and moves their borders to where tracks are shortest. */
export class CutShaper {
  /** Per tile, from the border in: 1, 2 and so on inside, and -1, -2 outside. All is -DEEP between calls. */
  private readonly depth: Int8Array;

  constructor(private readonly problem: CutProblem) {
    this.depth = new Int8Array(problem.width * problem.height).fill(-DEEP);
  }

  measure(tiles: readonly number[]): Cut {
    const { problem, depth } = this;
    for (const tile of tiles) depth[tile] = DEEP;
    const edges: number[] = [];
    for (const tile of tiles)
      forEachNeighbour(problem, tile, (other, planar) => depth[other] < 0 && edges.push(planar));
    const nets = this.netsAt(tiles).filter((net) => depth[this.extremePin(net, -1)] < 0);
    for (const tile of tiles) depth[tile] = -DEEP;
    return { tiles, edges, nets, tracks: edges.reduce((sum, planar) => sum + problem.tracksOn(planar), 0) };
  }

  /** A cut near this one with a greater shortage, or this one. */
  tighten(start: Cut): Cut {
    let cut = start;
    for (let step = 0; step < MOST_STEPS && cut.tiles.length > 0; step++) {
      const next = this.measure(this.moveBorder(cut.tiles));
      if (shortageOf(next) <= shortageOf(cut)) break;
      cut = next;
    }
    return cut;
  }

  /**
   * If each net is taken to cross only while its innermost pin is inside and its outermost pin outside, the best border
   * within reach is a minimum cut.
   */
  private moveBorder(tiles: readonly number[]): number[] {
    const { problem, depth } = this;
    const band = this.markBand(tiles);
    const [inside, outside] = [band.length, band.length + 1];
    const nodes = new Map(band.map((tile, node) => [tile, node]));
    const nodeOf = (tile: number): number => nodes.get(tile) ?? (depth[tile] > 0 ? inside : outside);
    const network = new FlowNetwork(band.length + 2);
    for (const [node, tile] of band.entries()) {
      forEachNeighbour(problem, tile, (other, planar) => {
        const tracks = problem.tracksOn(planar);
        if (nodeOf(other) > node) network.link(node, nodeOf(other), tracks, tracks);
      });
    }
    const supply = new Int32Array(band.length + 2);
    for (const net of this.netsAt(band)) {
      supply[nodeOf(this.extremePin(net, 1))]++;
      supply[nodeOf(this.extremePin(net, -1))]--;
    }
    for (let node = 0; node < band.length; node++) {
      if (supply[node] > 0) network.link(inside, node, supply[node]);
      if (supply[node] < 0) network.link(node, outside, -supply[node]);
    }
    const isInside = network.minimumCut(inside, outside);
    const moved = [...tiles.filter((tile) => depth[tile] === DEEP), ...band.filter((_, node) => isInside(node))];
    for (const tile of [...tiles, ...band]) depth[tile] = -DEEP;
    return moved;
  }

  /** Gives the tiles their depths, and returns those within reach of the border. */
  private markBand(tiles: readonly number[]): number[] {
    const { problem, depth } = this;
    const band: number[] = [];
    const enter = (tile: number, distance: number): void => {
      if (Math.abs(depth[tile]) !== DEEP || distance > REACH) return;
      depth[tile] = Math.sign(depth[tile]) * distance;
      band.push(tile);
    };
    for (const tile of tiles) depth[tile] = DEEP;
    for (const tile of tiles) {
      forEachNeighbour(problem, tile, (other) => {
        if (depth[other] > 0) return;
        enter(tile, 1);
        enter(other, 1);
      });
    }
    for (const tile of band) forEachNeighbour(problem, tile, (other) => enter(other, Math.abs(depth[tile]) + 1));
    return band;
  }

  /** The tile of a net's innermost pin, or for a sign of -1 of its outermost. */
  private extremePin(net: number, sign: number): number {
    const { start, items } = this.problem.pins;
    let best = items[start[net]];
    for (let pin = start[net] + 1; pin < start[net + 1]; pin++)
      if (sign * this.depth[items[pin]] > sign * this.depth[best]) best = items[pin];
    return best;
  }

  private netsAt(tiles: readonly number[]): number[] {
    const { start, items } = this.problem.netsAt;
    const nets = new Set<number>();
    for (const tile of tiles) for (let pin = start[tile]; pin < start[tile + 1]; pin++) nets.add(items[pin]);
    return [...nets];
  }
}
