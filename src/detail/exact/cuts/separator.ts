// One round of separation: adds the inequalities of every class that a point breaks, and counts them.
import type { Graph } from "../../graph/graph.js";
import { type Program, sumOf, UNBOUNDED } from "../program.js";
import { brokenCycles } from "./alternating-cycles.js";
import { DualGraph } from "./dual-graph.js";
import { type Edge, type Incidence, incidenceOf } from "./edge-model.js";
import { brokenGrids } from "./grids.js";
import { brokenPartitions, MOST_TERMINALS } from "./partitions.js";
import { type Inequality, PlanarNet, type Plane } from "./plane.js";
import { brokenCuts, brokenManhattan, brokenPartition } from "./separation.js";

export class Separator {
  readonly counts = { steinerCut: 0, partition: 0, alternatingCycle: 0, grid: 0, manhattan: 0 };
  private readonly incidences: Incidence[];
  private readonly nets: PlanarNet[];
  private readonly dual: DualGraph | undefined;
  private readonly onBorder: PlanarNet[];

  constructor(
    private readonly program: Program,
    private readonly graph: Graph,
    private readonly plane: Plane,
    private readonly edgesOf: readonly Edge[][],
    private readonly starsOf: readonly Incidence[],
  ) {
    this.incidences = edgesOf.map(incidenceOf);
    this.nets = edgesOf.map((edges, net) => new PlanarNet(plane, plane.terminals[net], edges));
    const dual = Math.min(plane.width, plane.height) > 1 ? new DualGraph(plane) : undefined;
    this.dual = dual;
    this.onBorder = this.nets.filter(({ terminals }) => dual && terminals.every((point) => dual.placeOf(point) >= 0));
  }

  /** Whether it has added any. If not, a point in whole numbers is a packing. */
  separate(values: Float64Array): boolean {
    const { program } = this;
    const before = program.addedRows;
    for (const net of this.nets) net.read(values);
    for (const net of this.nets.keys()) this.separateNet(net, values);
    for (const variables of brokenManhattan(this.starsOf, values)) {
      program.addCut(-UNBOUNDED, sumOf(variables), 1);
      this.counts.manhattan++;
    }
    // These hold where an edge of the plane takes one net.
    if (this.plane.capacities.every((capacity) => capacity === 1)) this.separatePairs();
    return program.addedRows > before;
  }

  private separateNet(net: number, values: Float64Array): void {
    const { graph, dual } = this;
    const [planar, pins] = [this.nets[net], graph.pinsOf[net]];
    const isExact = dual && this.onBorder.includes(planar) && planar.terminals.length <= MOST_TERMINALS;
    const found = isExact ? brokenPartitions(dual, planar) : [];
    if (found.length === 0) {
      found.push(...brokenCuts(this.incidences[net], pins, values).map((variables) => ({ variables, least: 1 })));
      const partition = brokenPartition(this.edgesOf[net], pins, graph.nodeCount, values);
      if (partition) found.push({ variables: partition, least: pins.length - 1 });
    }
    for (const inequality of found) this.add(inequality.least > 1 ? "partition" : "steinerCut", [inequality]);
  }

  private separatePairs(): void {
    const { dual, onBorder } = this;
    this.add("grid", brokenGrids(this.plane, this.nets));
    for (const [at, one] of onBorder.entries())
      for (const other of onBorder.slice(0, at))
        if (dual && one.isFractional && other.isFractional && one.use.some((use, edge) => use * other.use[edge] > 0))
          this.add("alternatingCycle", brokenCycles(dual, [one, other]));
  }

  private add(kind: keyof Separator["counts"], inequalities: readonly Inequality[]): void {
    for (const { variables, least } of inequalities) this.program.addCut(least, sumOf(variables), UNBOUNDED);
    this.counts[kind] += inequalities.length;
  }
}
