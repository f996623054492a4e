import type { AccessPoints } from "../../router/tree/access-points.js";
import type { RouteStore } from "../../router/tree/route-store.js";
import { NO_NODE, Tree } from "../../router/tree/tree.js";
import { TreeTidier } from "../../router/tree/tree-tidier.js";
import { NetPins } from "./net-pins.js";
import { Points } from "./points.js";
import type { SteinerTree } from "./steiner-tree.js";

/** Gives each net its Steiner tree. The links may be diagonal until pattern routing bends them. */
export class TopologyBuilder {
  private readonly pins: NetPins;
  private readonly points = new Points();
  private readonly tidier = new TreeTidier();
  private readonly draft = new Tree();
  private readonly tree = new Tree();

  constructor(
    access: AccessPoints,
    private readonly store: RouteStore,
    private readonly steiner: SteinerTree,
  ) {
    this.pins = new NetPins(access);
  }

  build(net: number): void {
    const { points, draft, tree } = this;
    this.pins.gather(net, draft);
    if (draft.size === 0) return;
    points.count = 0;
    for (let pin = 0; pin < draft.size; pin++) points.add(draft.x[pin], draft.y[pin]);
    this.steiner.connect(points);
    for (let point = draft.size; point < points.count; point++) draft.add(points.x[point], points.y[point], NO_NODE, 0);
    for (let point = 1; point < points.count; point++) draft.parent[point] = points.parent[point];
    this.tidier.tidy(draft, tree);
    this.store.setTopology(net, tree);
  }
}
