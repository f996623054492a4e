import { IntMap } from "../../base/int-map.js";
import { greater, lesser } from "../../base/integers.js";
import { Box } from "../../design/box.js";
import { HORIZONTAL, packTile, tileX, tileY, VERTICAL } from "../../design/grid.js";
import type { OpenSlots } from "../../router/graph/net-profile.js";
import type { AccessPoints } from "../../router/tree/access-points.js";
import { NO_NODE, Tree } from "../../router/tree/tree.js";
import { TreeTidier } from "../../router/tree/tree-tidier.js";

const NO_POINT = -1;
const HAD_PIN = 1;

/**
 * Fits a net's tree to its pins after some have moved: each of those is joined to the nearest wire by an L, and the branches
 * that lead to no pin go. It takes no heed of congestion.
 */
export class TreeRepair {
  /** After `repair`: around the new wires, and the places where pins were. */
  readonly touched = new Box();
  private readonly tidier = new TreeTidier();
  private readonly repaired = new Tree();
  /** By tile, a node that had a pin, plus one. */
  private readonly pinNodes = new IntMap();
  private readonly movedPins: number[] = [];
  private hasTouched = false;

  constructor(private readonly access: AccessPoints) {}

  /** It overwrites `draft`. The result is valid until the next call. */
  repair(net: number, draft: Tree, open: OpenSlots): Tree {
    const { accessTile, accessLayer } = this.access.nets;
    const { size } = draft;
    this.hasTouched = false;
    this.keepPinsThatStay(net, draft);
    for (const pin of this.movedPins) {
      const point = this.bestPoint(net, pin, false);
      const node = join(draft, tileX(accessTile[point]), tileY(accessTile[point]), open);
      draft.addPins(node, accessLayer[point], accessLayer[point]);
    }
    for (let node = 0; node < draft.size; node++)
      if (node >= size || (draft.mark[node] === HAD_PIN && !draft.hasPin(node)))
        this.touch(draft.x[node], draft.y[node]);
    if (!this.hasTouched) this.touch(draft.x[0], draft.y[0]);
    cutOffDeadEnds(draft);
    this.tidier.tidy(draft, this.repaired);
    return this.repaired;
  }

  /** Lists the others in `movedPins`. */
  private keepPinsThatStay(net: number, draft: Tree): void {
    const { pinNodes, movedPins } = this;
    const { pinStart, accessTile, accessLayer } = this.access.nets;
    pinNodes.clear();
    for (let node = 0; node < draft.size; node++) {
      draft.mark[node] = draft.hasPin(node) ? HAD_PIN : 0;
      if (draft.hasPin(node)) pinNodes.set(packTile(draft.x[node], draft.y[node]), node + 1);
      draft.clearPins(node);
    }
    movedPins.length = 0;
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const point = this.bestPoint(net, pin, true);
      if (point === NO_POINT) movedPins.push(pin);
      else draft.addPins(pinNodes.get(accessTile[point]) - 1, accessLayer[point], accessLayer[point]);
    }
  }

  private bestPoint(net: number, pin: number, mustStay: boolean): number {
    const { access } = this;
    const { accessStart, accessTile } = access.nets;
    let best = NO_POINT;
    for (let point = accessStart[pin]; point < accessStart[pin + 1]; point++) {
      if (mustStay && (this.pinNodes.get(accessTile[point]) === 0 || access.isPoor(point))) continue;
      if (best === NO_POINT || access.drawback(net, point) < access.drawback(net, best)) best = point;
    }
    return best;
  }

  private touch(x: number, y: number): void {
    if (this.hasTouched) this.touched.include(x, y);
    else this.touched.startAt(x, y);
    this.hasTouched = true;
  }
}

/** Returns the new node at a tile. An L from the nearest point of the tree can meet it nowhere else. */
function join(tree: Tree, x: number, y: number, open: OpenSlots): number {
  let nearest = 0;
  let nearestX = tree.x[0];
  let nearestY = tree.y[0];
  for (let node = 1; node < tree.size; node++) {
    const parent = tree.parent[node];
    const onX = clamp(x, tree.x[node], tree.x[parent]);
    const onY = clamp(y, tree.y[node], tree.y[parent]);
    if (Math.abs(onX - x) + Math.abs(onY - y) >= Math.abs(nearestX - x) + Math.abs(nearestY - y)) continue;
    nearest = node;
    nearestX = onX;
    nearestY = onY;
  }
  let branch = 0;
  if (nearest > 0) {
    branch = tree.add(nearestX, nearestY, tree.parent[nearest], tree.layer[nearest]);
    tree.parent[nearest] = branch;
  }
  if (x !== nearestX) branch = tree.add(x, nearestY, branch, open.layers[HORIZONTAL][0]);
  return y === nearestY ? branch : tree.add(x, y, branch, open.layers[VERTICAL][0]);
}

function clamp(value: number, one: number, other: number): number {
  return greater(lesser(one, other), lesser(greater(one, other), value));
}

/** Leaves node 0 on a pin, and hanging on it just what leads to the others. */
function cutOffDeadEnds(tree: Tree): void {
  let root = 0;
  while (!tree.hasPin(root)) root++;
  if (root > 0) moveRootTo(tree, root);
  const { parent, mark } = tree;
  mark.fill(0, 0, tree.size);
  for (let pin = 0; pin < tree.size; pin++)
    if (tree.hasPin(pin))
      for (let node = pin; node !== NO_NODE && mark[node] === 0; node = parent[node]) mark[node] = 1;
  for (let node = 0; node < tree.size; node++) if (mark[node] === 0) parent[node] = NO_NODE;
}

/** Node 0 has no pin. It hands its place to a new node, and moves to that of `root`, whose path to it is turned round. */
function moveRootTo(tree: Tree, root: number): void {
  const former = tree.add(tree.x[0], tree.y[0], NO_NODE, 0);
  const { x, y, parent, layer } = tree;
  for (let node = 1; node < former; node++) if (parent[node] === 0) parent[node] = former;
  x[0] = x[root];
  y[0] = y[root];
  tree.addPins(0, tree.pinLow[root], tree.pinHigh[root]);
  for (let node = root, above = 0, layerAbove = layer[root]; node !== NO_NODE; ) {
    const [next, nextLayer] = [parent[node], layer[node]];
    parent[node] = above;
    layer[node] = layerAbove;
    [above, node, layerAbove] = [node, next, nextLayer];
  }
}
