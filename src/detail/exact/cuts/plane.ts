// The region seen from above, as the paper's inequalities need it: a grid graph whose terminals are the points where
// the pins come in.
import { type Graph, STEP } from "../../graph/graph.js";
import { layersFor } from "../../model/region.js";
import type { Link } from "../formulation.js";

/** That the sum of these variables is at least so much. */
export interface Inequality {
  readonly variables: readonly number[];
  readonly least: number;
}

/** An inequality is added only if it is broken by this much. */
export const VIOLATION = 1e-3;
const JOINT_VIOLATION = 0.1;

/** Points count row by row from 0. Edge 2p leads right from point p, and edge 2p + 1 up. */
export class Plane {
  readonly width: number;
  readonly height: number;
  /** Those that do not leave the grid. */
  readonly edges: number[];
  /** For each net, each once. */
  readonly terminals: number[][];
  /** How many nets fit on an edge that leads right, and on one that leads up. */
  readonly capacities: number[];
  private readonly left: number;

  constructor(private readonly graph: Graph) {
    const { x, firstPin, region, pinsOf } = graph;
    const columns = x.subarray(0, firstPin);
    this.left = columns.reduce((least, each) => Math.min(least, each)) / STEP;
    this.width = columns.reduce((most, each) => Math.max(most, each)) / STEP - this.left + 1;
    this.height = region.height;
    this.edges = Array.from({ length: 2 * this.pointCount }, (_, edge) => edge).filter((edge) =>
      edge & 1 ? this.rowOf(edge >> 1) < this.height - 1 : this.columnOf(edge >> 1) < this.width - 1,
    );
    this.terminals = pinsOf.map((pins) => [...new Set(pins.map((pin) => this.pointOf(pin)))]);
    this.capacities = (["H", "V"] as const).map((way) => layersFor(region, way).length);
  }

  get pointCount(): number {
    return this.width * this.height;
  }

  columnOf(point: number): number {
    return point % this.width;
  }

  rowOf(point: number): number {
    return Math.floor(point / this.width);
  }

  /** The other end of the edge is point `edge >> 1`. */
  headOf(edge: number): number {
    return (edge >> 1) + (edge & 1 ? this.width : 1);
  }

  /** The two must be neighbours. */
  edgeBetween(one: number, other: number): number {
    return 2 * Math.min(one, other) + Number(this.columnOf(one) === this.columnOf(other));
  }

  /** For a pin outside the grid, the point that its stub leads to. */
  pointOf(node: number): number {
    const column = Math.max(0, Math.min(this.width - 1, Math.floor(this.graph.x[node] / STEP) - this.left));
    return column + this.width * Math.max(0, Math.min(this.height - 1, Math.floor(this.graph.y[node] / STEP) - 1));
  }
}

/** One net's variables by the edges of the plane. */
export class PlanarNet {
  /** For each edge, as of the last `read`. */
  readonly use: Float64Array;
  isFractional = false;
  private readonly variablesOn: number[][];

  constructor(
    plane: Plane,
    readonly terminals: readonly number[],
    links: readonly Link[],
  ) {
    this.use = new Float64Array(2 * plane.pointCount);
    this.variablesOn = Array.from(this.use, () => []);
    for (const { tail, head, variable } of links) {
      const [one, other] = [plane.pointOf(tail), plane.pointOf(head)];
      if (one !== other) this.variablesOn[plane.edgeBetween(one, other)].push(variable);
    }
  }

  read(values: Float64Array): void {
    for (const [edge, variables] of this.variablesOn.entries())
      this.use[edge] = variables.reduce((sum, variable) => sum + Math.max(0, values[variable]), 0);
    this.isFractional = this.use.some((use) => Math.abs(use - Math.round(use)) > VIOLATION);
  }

  mayUse(edge: number): boolean {
    return this.variablesOn[edge].length > 0;
  }

  useOf(edges: readonly number[]): number {
    return edges.reduce((sum, edge) => sum + this.use[edge], 0);
  }

  variablesOf(edges: readonly number[]): number[] {
    return edges.flatMap((edge) => this.variablesOn[edge]);
  }
}

/** That two nets together use at least so many of these edges, if they are well short of it. Such rows are long. */
export function ifBroken(nets: readonly PlanarNet[], edgesOf: readonly number[][], least: number): Inequality[] {
  const use = nets.reduce((sum, net, at) => sum + net.useOf(edgesOf[at]), 0);
  const variables = (): number[] => nets.flatMap((net, at) => net.variablesOf(edgesOf[at]));
  return use < least - JOINT_VIOLATION ? [{ variables: variables(), least }] : [];
}
