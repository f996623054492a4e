import type { SavedRouting } from "../checkpoint/saved-run.js";
import type { StoredTrees } from "../checkpoint/stored-trees.js";
import { TreeFit } from "../checkpoint/tree-fit.js";
import type { Design } from "../design/design.js";
import { createNetRecords, NetRecords, type NetRecordsData } from "../design/net-records.js";
import { hasTrait, KEPT, SKIPPED } from "../design/netlist.js";
import type { GridGraphData } from "../router/graph/grid-graph-data.js";
import { NetProfiles } from "../router/graph/net-profile.js";
import { AccessPoints } from "../router/tree/access-points.js";
import { createRouteStore, RouteStore } from "../router/tree/route-store.js";
import { Tree } from "../router/tree/tree.js";
import { TreeTidier } from "../router/tree/tree-tidier.js";
import { SteinerTree } from "../stages/steiner/steiner-tree.js";
import { TopologyBuilder } from "../stages/steiner/topology-builder.js";

export interface MendedRoutes {
  /** A tree for every net that is to be routed. */
  readonly best: NetRecordsData;
  /** For the nets that have changed since. */
  readonly changed: NetRecordsData;
  /** How many nets had a tree that did not fit. */
  readonly mendedNets: number;
}

/** Makes a checkpoint's trees fit for a graph of the design as it is read now. */
export function mendRoutes(saved: SavedRouting, design: Design, graph: GridGraphData, exactPins: number): MendedRoutes {
  const { nets } = design;
  const mender = new TreeMender(design, graph, exactPins);
  const [best, changed] = [createNetRecords(nets.count), createNetRecords(nets.count)];
  const [bestTrees, changedTrees] = [new NetRecords(best), new NetRecords(changed)];
  let mendedNets = 0;
  for (let net = 0; net < nets.count; net++) {
    if (hasTrait(nets, net, SKIPPED | KEPT)) continue;
    const hasChanged = saved.best.has(net);
    const isBestMended = hasChanged && mender.copy(net, saved.best, bestTrees);
    if (mender.copy(net, saved.current, hasChanged ? changedTrees : bestTrees) || isBestMended) mendedNets++;
  }
  return { best, changed, mendedNets };
}

/** What it mends takes no heed of congestion: the stage that goes on sees to that. */
class TreeMender {
  private readonly fit: TreeFit;
  private readonly profiles: NetProfiles;
  private readonly topologies: RouteStore;
  private readonly builder: TopologyBuilder;
  private readonly tidier = new TreeTidier();
  private readonly tree = new Tree();
  private readonly tidied = new Tree();

  constructor(design: Design, graph: GridGraphData, exactPins: number) {
    this.fit = new TreeFit(design);
    this.profiles = new NetProfiles(design, graph);
    this.topologies = new RouteStore(createRouteStore(design.nets.count));
    this.builder = new TopologyBuilder(new AccessPoints(design), this.topologies, new SteinerTree(exactPins));
  }

  /** True if the tree had to be mended. */
  copy(net: number, from: StoredTrees, to: NetRecords): boolean {
    const { tree, tidied } = this;
    from.load(net, tree);
    const isOpen = !this.fit.connects(net, tree);
    if (isOpen) this.routeAnew(net);
    const isMended = this.moveToOpenLayers(net) || isOpen;
    const needsTidying = isMended && tree.size > 0;
    if (needsTidying) this.tidier.tidy(tree, tidied);
    (needsTidying ? tidied : tree).store(to, net);
    return isMended;
  }

  /** A Steiner tree, with an L for each link. */
  private routeAnew(net: number): void {
    const { tree } = this;
    this.builder.build(net);
    tree.load(this.topologies.trees, net);
    for (let node = tree.size - 1; node > 0; node--) {
      const parent = tree.parent[node];
      if (tree.x[node] === tree.x[parent] || tree.y[node] === tree.y[parent]) continue;
      const corner = tree.add(tree.x[node], tree.y[parent], parent, 0);
      tree.parent[node] = corner;
    }
  }

  /** True if any wire was on a layer that the net may not use. */
  private moveToOpenLayers(net: number): boolean {
    const { tree } = this;
    const { open } = this.profiles.of(net);
    let hasMoved = false;
    for (let node = 1; node < tree.size; node++) {
      const layers = open.layers[tree.direction(node)];
      const layer = tree.layer[node];
      if (layers.includes(layer)) continue;
      tree.layer[node] = layers.find((other) => other > layer) ?? layers[layers.length - 1];
      hasMoved = true;
    }
    return hasMoved;
  }
}
