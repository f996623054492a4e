import { HORIZONTAL, planarEdge, tileX, tileY, VERTICAL } from "../design/grid.js";
import { Frontier } from "./frontier.js";
import type { Plane } from "./plane.js";

const WAYS = 4;
const NOWHERE = -1;

/** What some nets need under given lengths of the edges. All are whole numbers, so sums are exact in any order. */
export interface Pricing {
  /** No trees are shorter in sum. */
  length: number;
  /** Per edge, by trees that are about as short. */
  readonly load: Float64Array;
  /** Cells searched. */
  work: number;
}

/**
 * A lower bound on each net's Steiner tree, by Wong's dual ascent. The tree points away from the first pin. Each other
 * pin grows a ball until it meets the tree so far. Every border of that ball must be entered, so its radius counts, and
 * the arcs into it are that much cheaper for the pins to come.
 */
export class DualAscent {
  readonly pricing: Pricing;
  // Per cell and way: the arc that enters the cell from that neighbour.
  private readonly neighbour: Int32Array;
  private readonly edge: Int32Array;
  private readonly cost: Int32Array;
  // Per cell. The stamps are the search that reached it and settled it, and the net whose tree has it.
  private readonly distance: Int32Array;
  private readonly arcOnward: Int32Array;
  private readonly reachedIn: Int32Array;
  private readonly settledIn: Int32Array;
  private readonly onTreeOf: Int32Array;
  private readonly ball: number[] = [];
  private readonly cheapened: number[] = [];
  private readonly frontier = new Frontier();
  private search = 0;

  constructor(
    private readonly plane: Plane,
    private readonly lengths: Int32Array,
  ) {
    const { width, height } = plane;
    const perCell = (): Int32Array => new Int32Array(width * height).fill(NOWHERE);
    [this.distance, this.arcOnward, this.reachedIn, this.settledIn, this.onTreeOf] = [0, 1, 2, 3, 4].map(perCell);
    this.neighbour = new Int32Array(WAYS * width * height).fill(NOWHERE);
    this.edge = new Int32Array(this.neighbour.length);
    const link = (cell: number, next: number, direction: number): void => {
      const arcs = [WAYS * cell + direction, WAYS * next + 2 + direction];
      [this.neighbour[arcs[0]], this.neighbour[arcs[1]]] = [next, cell];
      for (const arc of arcs) this.edge[arc] = planarEdge(plane, direction, cell % width, Math.floor(cell / width));
    };
    for (let cell = 0; cell < width * height; cell++) {
      if ((cell + 1) % width > 0) link(cell, cell + 1, HORIZONTAL);
      if (cell + width < width * height) link(cell, cell + width, VERTICAL);
    }
    this.cost = this.edge.map((edge) => lengths[edge]);
    this.pricing = { length: 0, load: new Float64Array(lengths.length), work: 0 };
  }

  price(net: number): void {
    const { tiles, weight, width } = this.plane;
    const { onTreeOf, arcOnward, pricing } = this;
    const cellOf = (at: number): number => tileY(tiles.items[at]) * width + tileX(tiles.items[at]);
    onTreeOf[cellOf(tiles.start[net])] = net;
    // The last pin is far from the first, so its ball makes much of the way cheap for the others.
    for (let at = tiles.start[net + 1] - 1; at > tiles.start[net]; at--) {
      const pin = cellOf(at);
      const met = this.growBall(pin, net);
      pricing.length += weight[net] * this.distance[met];
      if (at > tiles.start[net] + 1) this.cheapenBall(this.distance[met]);
      for (let cell = met; cell !== pin; onTreeOf[cell] = net) {
        pricing.load[this.edge[arcOnward[cell]]] += weight[net];
        cell = (arcOnward[cell] / WAYS) | 0;
      }
    }
    for (const arc of this.cheapened) this.cost[arc] = this.lengths[this.edge[arc]];
    this.cheapened.length = 0;
  }

  /** Returns the cell at which it meets the tree. */
  private growBall(pin: number, net: number): number {
    const { frontier, distance, reachedIn, settledIn, neighbour, cost, ball } = this;
    const search = this.search++;
    ball.length = 0;
    frontier.clear();
    distance[pin] = 0;
    reachedIn[pin] = search;
    for (let cell = pin; ; cell = frontier.take()) {
      if (this.onTreeOf[cell] === net) {
        this.pricing.work += ball.length + 1;
        return cell;
      }
      if (settledIn[cell] === search) continue;
      settledIn[cell] = search;
      ball.push(cell);
      for (let arc = WAYS * cell; arc < WAYS * (cell + 1); arc++) {
        const from = neighbour[arc];
        const further = distance[cell] + cost[arc];
        if (from === NOWHERE || (reachedIn[from] === search && distance[from] <= further)) continue;
        reachedIn[from] = search;
        distance[from] = further;
        this.arcOnward[from] = arc;
        frontier.put(further, from);
      }
    }
  }

  private cheapenBall(radius: number): void {
    const { distance, neighbour } = this;
    for (const cell of this.ball) {
      for (let arc = WAYS * cell; arc < WAYS * (cell + 1); arc++) {
        const borders = neighbour[arc] === NOWHERE ? 0 : Math.min(radius, distance[neighbour[arc]]) - distance[cell];
        if (borders <= 0) continue;
        this.cost[arc] -= borders;
        this.cheapened.push(arc);
      }
    }
  }
}
