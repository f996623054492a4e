import { NO_NODE, Tree } from "../../router/tree/tree.js";
import { TreeTidier } from "../../router/tree/tree-tidier.js";

/** How a tree is grown. A pin pays its distance to the tree, plus these shares of what follows from where it joins. */
export interface Shallowness {
  /** Of the way from the driver: 0 is Prim's tree, and 1 is Dijkstra's. A critical sink always has 1. */
  readonly depth: number;
  /** Of the wire that it shares with a critical sink, and so loads. */
  readonly sharing: number;
}

/** Builds topologies in which the critical sinks are as near the driver as they can be. Links may be diagonal. */
export class ShallowTree {
  private readonly draft = new Tree();
  private readonly tree = new Tree();
  private readonly tidier = new TreeTidier();
  // Per node of the draft, from the driver.
  private readonly depth: number[] = [];
  private readonly shared: number[] = [];

  /** `driver` and `critical` are nodes of `pins`, any tree that has the net's pins. */
  build(pins: Tree, driver: number, critical: readonly number[], shallowness: Shallowness): Tree {
    const { draft } = this;
    const distance = (one: number, other: number): number =>
      Math.abs(pins.x[one] - pins.x[other]) + Math.abs(pins.y[one] - pins.y[other]);
    draft.size = 0;
    draft.addLike(pins, driver, NO_NODE, 0);
    this.depth[0] = this.shared[0] = 0;
    const waiting = new Map<number, number>();
    for (let node = 0; node < pins.size; node++)
      if (pins.hasPin(node) && node !== driver) waiting.set(node, distance(node, driver));
    const join = (pin: number, isCritical: boolean): void => {
      if (!waiting.delete(pin)) return;
      this.attach(pins, pin, isCritical, shallowness);
      for (const [other, nearest] of waiting) waiting.set(other, Math.min(nearest, distance(other, pin)));
    };
    for (const pin of critical) join(pin, true);
    while (waiting.size > 0) join([...waiting].reduce((best, next) => (next[1] < best[1] ? next : best))[0], false);
    this.tidier.tidy(draft, this.tree);
    return this.tree;
  }

  /** At the point of a link's box that suits it best, which splits the link there and makes it no longer. */
  private attach(pins: Tree, pin: number, isCritical: boolean, shallowness: Shallowness): void {
    const { draft, depth, shared } = this;
    const [pinX, pinY] = [pins.x[pin], pins.y[pin]];
    const [depthShare, sharing] = isCritical ? [1, 0] : [shallowness.depth, shallowness.sharing];
    let best = { cost: Number.POSITIVE_INFINITY, link: 0, x: 0, y: 0, depth: 0, shared: 0, length: 0 };
    for (let link = 0; link < draft.size; link++) {
      const parent = Math.max(0, draft.parent[link]);
      const x = clamped(pinX, draft.x[link], draft.x[parent]);
      const y = clamped(pinY, draft.y[link], draft.y[parent]);
      const along = Math.abs(x - draft.x[parent]) + Math.abs(y - draft.y[parent]);
      const length = Math.abs(pinX - x) + Math.abs(pinY - y);
      const there = { depth: depth[parent] + along, shared: Math.min(shared[link], shared[parent] + along) };
      const cost = length + depthShare * there.depth + sharing * there.shared;
      if ((cost - best.cost || length - best.length) < 0) best = { cost, link, x, y, length, ...there };
    }
    const fork = best.link === 0 ? 0 : draft.add(best.x, best.y, draft.parent[best.link], 0);
    if (fork > 0) draft.parent[best.link] = fork;
    [depth[fork], shared[fork]] = [best.depth, best.shared];
    const leaf = draft.addLike(pins, pin, fork, 0);
    [depth[leaf], shared[leaf]] = [best.depth + best.length, best.shared];
    if (isCritical) for (let node = leaf; node > 0; node = draft.parent[node]) shared[node] = depth[node];
  }
}

function clamped(value: number, one: number, other: number): number {
  return Math.max(Math.min(one, other), Math.min(Math.max(one, other), value));
}
