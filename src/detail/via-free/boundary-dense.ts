// Routes the nets of one layer from the innermost out, each as close to the boundary as those before it allow. That
// leaves the most room for the rest, so if any routing of these nets on one layer exists, this finds one.

import { type BoundaryPin, pinsAround } from "../model/boundary.js";
import { netsToRoute, type Problem } from "../model/region.js";
import { type Wire, wireBetween } from "../model/routing.js";

export interface DenseRouting {
  readonly wires: Wire[];
  /** For each connection that failed, its net and then those that were in its way. */
  readonly failures: number[][];
}

const FREE = -1;
const WALL = -2;

export function routeDensely(problem: Problem, layerOf: readonly number[]): DenseRouting {
  const routing: DenseRouting = { wires: [], failures: [] };
  const around = pinsAround(problem);
  for (const layer of new Set(layerOf))
    new Plane(problem, layer, routing).route(around.filter(({ net }) => layerOf[net] === layer));
  return routing;
}

class Plane {
  private readonly stride: number;
  private readonly owner: Int32Array;
  private readonly seenIn: Int32Array;
  private walks = 0;
  /** The steps to the east, north, west and south. */
  private readonly steps: number[];
  private readonly ids: number[];

  constructor(
    private readonly problem: Problem,
    private readonly z: number,
    private readonly routing: DenseRouting,
  ) {
    const { width, height } = problem;
    this.stride = width + 2;
    this.owner = new Int32Array(this.stride * (height + 2)).fill(WALL);
    for (let y = 1; y <= height; y++) this.owner.fill(FREE, y * this.stride + 1, y * this.stride + width + 1);
    this.seenIn = new Int32Array(this.owner.length);
    this.steps = [1, this.stride, -1, -this.stride];
    this.ids = netsToRoute(problem).map(({ id }) => id);
  }

  route(pins: readonly BoundaryPin[]): void {
    const { owner, routing } = this;
    for (const pin of pins) {
      const cell = this.cellOf(pin);
      const entry = this.entryOf(pin);
      if (owner[entry] !== FREE && owner[entry] !== pin.net) routing.failures.push([pin.net, owner[entry]]);
      else this.lay(pin.net, [entry]);
      routing.wires.push(this.wire(pin.net, cell, entry));
    }
    const latest = new Map<number, BoundaryPin>();
    for (const pin of pins) {
      const earlier = latest.get(pin.net);
      if (earlier) this.followWall(earlier, this.entryOf(pin));
      latest.set(pin.net, pin);
    }
  }

  /** A depth-first search that turns right whenever it can. */
  private followWall(from: BoundaryPin, goal: number): void {
    const { owner, seenIn, steps } = this;
    const { net } = from;
    const blockers = new Set([net]);
    const path = [{ cell: this.entryOf(from), heading: this.inwards(from), turns: 0 }];
    seenIn[path[0].cell] = ++this.walks;
    for (let here = path.at(-1); here; here = path.at(-1)) {
      if (here.cell === goal) {
        this.lay(
          net,
          path.map(({ cell }) => cell),
        );
        return;
      }
      if (here.turns === 3) {
        path.pop();
        continue;
      }
      const heading = (here.heading + 3 + here.turns++) % 4;
      const cell = here.cell + steps[heading];
      if (owner[cell] >= 0) blockers.add(owner[cell]);
      if (seenIn[cell] === this.walks || (owner[cell] !== FREE && owner[cell] !== net)) continue;
      seenIn[cell] = this.walks;
      path.push({ cell, heading, turns: 0 });
    }
    this.routing.failures.push([...blockers]);
  }

  private lay(net: number, cells: readonly number[]): void {
    for (const [at, cell] of cells.entries()) {
      this.owner[cell] = net;
      if (at > 0) this.routing.wires.push(this.wire(net, cells[at - 1], cell));
    }
  }

  private wire(net: number, ...ends: [number, number]): Wire {
    const [from, to] = ends.map((cell) => ({ x: cell % this.stride, y: Math.floor(cell / this.stride), z: this.z }));
    return wireBetween(this.ids[net], from, to);
  }

  private cellOf({ x, y }: BoundaryPin): number {
    return y * this.stride + x;
  }

  private inwards({ x, y }: BoundaryPin): number {
    if (y === 0 || y > this.problem.height) return y === 0 ? 1 : 3;
    return x === 0 ? 0 : 2;
  }

  /** The point of the grid that the pin's stub leads to. */
  private entryOf(pin: BoundaryPin): number {
    return this.cellOf(pin) + this.steps[this.inwards(pin)];
  }
}
