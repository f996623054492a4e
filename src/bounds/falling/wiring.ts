import type { Extent } from "../../design/grid.js";
import { edgesOf, FallingSearch, type TwoPinNet, type Wire } from "./falling-wires.js";

export interface FallingProblem extends Extent {
  /** Per planar edge. */
  readonly tracks: Int32Array;
  readonly nets: readonly TwoPinNet[];
}

/** The length of an edge that a wire takes only if it has no other way. */
export const BARRED = 1e9;

/** One wire for each net that has been given one, with the loads that they make. */
export class Wiring {
  readonly wires: Wire[] = [];
  readonly load: Float64Array;
  private readonly search: FallingSearch;

  constructor(private readonly problem: FallingProblem) {
    this.load = new Float64Array(problem.tracks.length);
    this.search = new FallingSearch(problem);
  }

  /** Over the edges that have tracks. */
  peak(): number {
    return this.problem.tracks.reduce(
      (most, tracks, edge) => (tracks > 0 ? Math.max(most, this.load[edge] / tracks) : most),
      0,
    );
  }

  /** Of the wire's own edges, were it added. */
  peakWith(net: number, wire: Wire): number {
    const { tracks, nets } = this.problem;
    const ratioOn = (edge: number): number =>
      tracks[edge] > 0 ? (this.load[edge] + nets[net].tracks) / tracks[edge] : 0;
    return edgesOf(this.problem, nets[net], wire).reduce((most, edge) => Math.max(most, ratioOn(edge)), 0);
  }

  place(net: number, wire: Wire): void {
    this.wires[net] = wire;
    this.shift(net, 1);
  }

  /** Gives each net in turn its cheapest wire. `lengthAt` has an edge's ratio of demand to capacity with that wire on it. */
  reroute(lengthAt: (ratio: number) => number, jog: number): void {
    const { tracks, nets } = this.problem;
    const lengths = new Float64Array(tracks.length);
    let width = -1;
    const update = (edge: number): void => {
      lengths[edge] = tracks[edge] > 0 ? lengthAt((this.load[edge] + width) / tracks[edge]) : BARRED;
    };
    for (const [net, ends] of nets.entries()) {
      if (ends.tracks !== width) {
        width = ends.tracks;
        for (const edge of tracks.keys()) update(edge);
      }
      if (this.wires[net]) this.shift(net, -1).forEach(update);
      this.wires[net] = this.search.find(ends, lengths, jog);
      this.shift(net, 1).forEach(update);
    }
  }

  private shift(net: number, sign: number): number[] {
    const ends = this.problem.nets[net];
    const edges = edgesOf(this.problem, ends, this.wires[net]);
    for (const edge of edges) this.load[edge] += sign * ends.tracks;
    return edges;
  }
}
