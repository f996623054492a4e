import { HORIZONTAL, planarEdge, VERTICAL } from "../../design/grid.js";
import type { GridGraph } from "../../router/graph/grid-graph.js";
import type { GridGraphData } from "../../router/graph/grid-graph-data.js";
import { NO_NODE, type Tree } from "../../router/tree/tree.js";

/** What patterns need of a planar graph. */
export interface PlaneCosts extends Pick<GridGraph, "width" | "height" | "viaCost" | "newCongestion"> {
  readonly data: Pick<GridGraphData, "slotLayers">;
}

/** The cheapest staircase routes from a node to its parent on the planar graph, in one sweep of their box. */
export class MonotoneSweep {
  /** Per direction of arrival at the parent. */
  readonly arrivalCost = new Float64Array(2);
  /** Per tile of the box, a bit for each direction: whether the best way to leave in it turns here. */
  private turns = new Uint8Array(1 << 12);
  /** Per column, the cost of leaving the row just swept vertically. */
  private readonly rising: Float64Array;

  constructor(private readonly graph: PlaneCosts) {
    this.rising = new Float64Array(graph.width);
  }

  /** `startCost` is, per direction, the cost of leaving the node that way. Only congestion costs and bends are counted. */
  sweep(tree: Tree, node: number, startCost: Float64Array): void {
    const { graph, rising } = this;
    const { viaCost } = graph;
    const parent = tree.parent[node];
    const columns = Math.abs(tree.x[parent] - tree.x[node]) + 1;
    const rows = Math.abs(tree.y[parent] - tree.y[node]) + 1;
    const stepX = tree.x[parent] > tree.x[node] ? 1 : -1;
    const stepY = tree.y[parent] > tree.y[node] ? 1 : -1;
    if (columns * rows > this.turns.length) this.turns = new Uint8Array(2 * columns * rows);
    const { turns } = this;
    const acrossLayer = graph.data.slotLayers[HORIZONTAL][0];
    const upLayer = 1 - acrossLayer;

    rising.fill(Number.POSITIVE_INFINITY, 0, columns);
    for (let row = 0, y = tree.y[node], tile = 0; row < rows; row++, y += stepY) {
      // Going backwards, the edge ahead is the one that leaves the next tile.
      let acrossEdge = planarEdge(graph, HORIZONTAL, tree.x[node] + (stepX >> 1), y);
      let upEdge = planarEdge(graph, VERTICAL, tree.x[node], y + (stepY >> 1));
      let across = Number.POSITIVE_INFINITY;
      for (let column = 0; column < columns; column++, tile++, acrossEdge += stepX, upEdge += stepX * graph.height) {
        let up = rising[column];
        let turn = 0;
        if (tile === 0) {
          across = startCost[HORIZONTAL];
          up = startCost[VERTICAL];
        } else if (tile === columns * rows - 1) {
          this.arrivalCost[HORIZONTAL] = across;
          this.arrivalCost[VERTICAL] = up;
        } else if (up + viaCost < across) {
          across = up + viaCost;
          turn = 1 << HORIZONTAL;
        } else if (across + viaCost < up) {
          up = across + viaCost;
          turn = 1 << VERTICAL;
        }
        turns[tile] = turn;
        if (column + 1 < columns) across += graph.newCongestion(acrossEdge, acrossLayer);
        if (row + 1 < rows) rising[column] = up + graph.newCongestion(upEdge, upLayer);
      }
    }
  }

  /**
   * Appends the corners of the route that arrives in a direction, from the parent back. Returns its
   * first direction.
   */
  trace(tree: Tree, node: number, arrival: number, corners: Tree): number {
    const parent = tree.parent[node];
    const stepX = Math.sign(tree.x[parent] - tree.x[node]);
    const stepY = Math.sign(tree.y[parent] - tree.y[node]);
    let column = Math.abs(tree.x[parent] - tree.x[node]);
    let row = Math.abs(tree.y[parent] - tree.y[node]);
    const columns = column + 1;
    let direction = arrival;
    while (column + row > 0) {
      if (direction === HORIZONTAL) column--;
      else row--;
      if ((this.turns[row * columns + column] & (1 << direction)) === 0) continue;
      corners.add(tree.x[node] + Math.imul(column, stepX), tree.y[node] + Math.imul(row, stepY), NO_NODE, 0);
      direction ^= 1;
    }
    return direction;
  }
}
