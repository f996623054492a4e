import { Box } from "../design/box.js";
import type { Design } from "../design/design.js";
import { gridEdge, planarEdge } from "../design/grid.js";
import { Segments } from "../design/routes.js";
import type { Kernels } from "../router/kernels.js";
import type { Tree } from "../router/tree.js";
import { HORIZONTAL, UNIT, VERTICAL, VIA } from "../wasm/generated/constants.js";
import type { ObjectiveWeights } from "./objective-weights.js";
import { Coupling } from "./timing/coupling.js";

/** Searches see the coupling within so many tiles of a net's box. More finds quiet detours further off, in quadratic time. */
const MOST_COUPLING_MARGIN = 16;

/** What running beside sensitive nets adds to a net's cost. */
export class CrosstalkCosts {
  private readonly coupling: Coupling;
  private readonly segments = new Segments();
  private readonly box = new Box();
  private net = 0;

  constructor(
    private readonly design: Design,
    private readonly kernels: Kernels,
    private readonly weights: ObjectiveWeights,
  ) {
    this.coupling = new Coupling(design, weights.constraints, weights.coupling);
  }

  /** False if the net's crosstalk has no weight at present. */
  select(net: number): boolean {
    this.net = net;
    if (this.weights.crosstalkWeight[net] === 0) return false;
    this.coupling.refresh();
    return true;
  }

  isBesideNoisy(tree: Tree): boolean {
    tree.toSegments(this.segments);
    return this.coupling.along(this.net, this.segments, this.weights.isNoisy) > 0;
  }

  /** In cost units. */
  costOf(tree: Tree): number {
    tree.toSegments(this.segments);
    return UNIT * this.coupling.along(this.net, this.segments, this.weights.crosstalkWeight);
  }

  /** Shows the searches the costs of the edges within a margin around a tree. */
  showAround(tree: Tree, margin: number): void {
    const { segments, box } = this;
    const { grid } = this.design;
    this.beginTrial(tree);
    segments.frame(0, box);
    segments.includeIn(box);
    box.grow(Math.min(margin, MOST_COUPLING_MARGIN), grid);
    for (let y = box.bottom; y <= box.top; y++)
      for (let x = box.left; x < box.right; x++) this.addOnBoundary(planarEdge(grid, HORIZONTAL, x, y));
    for (let x = box.left; x <= box.right; x++)
      for (let y = box.bottom; y < box.top; y++) this.addOnBoundary(planarEdge(grid, VERTICAL, x, y));
  }

  /** The same on all layers of the tree's own planar edges. */
  showAlong(tree: Tree): void {
    const { segments } = this;
    this.beginTrial(tree);
    for (let segment = 0; segment < segments.count; segment++) {
      const axis = segments.axis(segment);
      if (axis === VIA) continue;
      const first = planarEdge(this.design.grid, axis, segments.x(segment), segments.y(segment));
      for (let planar = first; planar < first + segments.length(segment); planar++) this.addOnBoundary(planar);
    }
  }

  private beginTrial(tree: Tree): void {
    this.kernels.calls.beginTrial();
    tree.toSegments(this.segments);
  }

  private addOnBoundary(planar: number): void {
    const { grid } = this.design;
    for (let layer = 0; layer < grid.layers; layer++) {
      const cost = this.coupling.onEdge(this.net, gridEdge(grid, layer, planar), this.weights.crosstalkWeight);
      if (cost > 0) this.kernels.calls.addEdgeCost(planar, layer, cost);
    }
  }
}
