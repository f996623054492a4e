import { createKernelMemory, type KernelMemory } from "../../base/kernel-memory.js";
import { median, NO_PARENT, Points } from "./points.js";
import { spanningTree } from "./spanning-tree.js";
import { MAX_GREEDY_PINS, SteinerKernel } from "./steiner-kernel.js";

/** Builds rectilinear Steiner trees by the best method that their size allows. */
export class SteinerTree {
  private kernel: SteinerKernel | undefined;
  private readonly piece = new Points();

  /** Trees of up to `exactPins` pins are the shortest possible, in a time that triples with each. Threads should share `kernels`. */
  constructor(
    private readonly exactPins: number,
    private readonly kernels?: KernelMemory,
  ) {}

  /** Links distinct pins into a tree rooted at the first, appending its Steiner points. */
  connect(points: Points): void {
    if (points.count === 2) points.parent[1] = 0;
    else if (points.count > MAX_GREEDY_PINS) this.connectInPieces(points);
    else if (points.count > 2) this.connectFew(points);
  }

  /** From three pins up to the size of a piece. */
  protected connectFew(points: Points): void {
    if (points.count === 3) connectAtMedian(points);
    else {
      this.kernel ??= new SteinerKernel(this.kernels ?? createKernelMemory());
      this.kernel.connect(points, points.count <= this.exactPins);
    }
  }

  /** Cuts the spanning tree into subtrees that share only their roots, and shortens each by itself. */
  private connectInPieces(points: Points): void {
    const neighbours = spanningTree(points);
    const order = [0];
    for (const pin of order) {
      for (const child of neighbours[pin]) {
        if (child === points.parent[pin]) continue;
        points.parent[child] = pin;
        order.push(child);
      }
    }
    // Each pin's piece so far, the pin itself first.
    const pieces = neighbours.map((_, pin) => [pin]);
    for (const pin of order.slice(1).reverse()) {
      const parent = points.parent[pin];
      if (pieces[parent].length + pieces[pin].length < MAX_GREEDY_PINS) pieces[parent].push(...pieces[pin]);
      else this.connectPiece(points, [parent, ...pieces[pin]]);
    }
    this.connectPiece(points, pieces[0]);
  }

  private connectPiece(points: Points, members: number[]): void {
    const { piece } = this;
    piece.count = 0;
    for (const pin of members) piece.add(points.x[pin], points.y[pin]);
    this.connect(piece);
    for (let point = members.length; point < piece.count; point++) {
      members.push(points.add(piece.x[point], piece.y[point], NO_PARENT));
    }
    for (let point = 1; point < piece.count; point++) points.parent[members[point]] = members[piece.parent[point]];
  }
}

function connectAtMedian(points: Points): void {
  const { x, y } = points;
  const fork = points.add(median(x[0], x[1], x[2]), median(y[0], y[1], y[2]), 0);
  points.parent[1] = fork;
  points.parent[2] = fork;
}
