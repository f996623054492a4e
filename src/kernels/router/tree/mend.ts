// Makes a checkpoint's trees fit the design as it is read now. That takes no heed of congestion: the stage that goes on does.

import { newIntMap } from "../../common/int-map";
import { NetSlice } from "../../common/netlist";
import { height, packTile, tileX, tileY, width } from "../../common/tiles";
import { die } from "../die";
import { firstPointOf, layerOfPoint, pinCount, takePins, tileOfPoint } from "../net/pins";
import { open, selectProfile } from "../net/profile";
import { topologyOf } from "../steiner/topology";
import { reattachPins } from "./reattach";
import { tidy } from "./tidier";
import { newTree, Tree } from "./tree";

/** Joining a pin may look at all the wires, so a net whose pins times nodes are more than this gets a new tree. */
const MOST_REATTACHING_STEPS: i64 = 1 << 27;

/** Per tile, a bit for each layer on which the tree meets pins, and one for each on which the net has access points. */
const pinLayers = newIntMap();
const pointLayers = newIntMap();
const mended = newTree();

/**
 * Whether a tree lies on the grid and reaches every pin of the net, or with some `slack` a tile that near to it on any layer.
 * The layers of its wires are not looked at.
 */
export function connectsPins(nets: NetSlice, net: i32, tree: Tree, slack: i32): boolean {
  takePins(nets, net);
  if (!liesOnGrid(tree)) return false;
  pinLayers.clear();
  for (let index = 0; index < tree.size; index++) {
    const node = tree.at(index);
    const tile = packTile(node.x, node.y);
    if (node.hasPin()) pinLayers.set(tile, pinLayers.get(tile) | ((2 << node.pinHigh) - (1 << node.pinLow)));
  }
  for (let pin = 0; pin < pinCount(); pin++) if (!(slack > 0 ? isNear(pin, slack) : isReached(pin))) return false;
  return true;
}

function liesOnGrid(tree: Tree): boolean {
  for (let index = 0; index < tree.size; index++) {
    const node = tree.at(index);
    if (node.x >= width || node.y >= height || node.pinHigh >= die.layers) return false;
  }
  return true;
}

function isReached(pin: i32): boolean {
  for (let point = firstPointOf(pin); point < firstPointOf(pin + 1); point++)
    if ((pinLayers.get(tileOfPoint(point)) >> layerOfPoint(point)) & 1) return true;
  return false;
}

function isNear(pin: i32, slack: i32): boolean {
  const tile = tileOfPoint(firstPointOf(pin));
  for (let x = max(0, tileX(tile) - slack); x <= tileX(tile) + slack; x++)
    for (let y = max(0, tileY(tile) - slack); y <= tileY(tile) + slack; y++)
      if (pinLayers.get(packTile(x, y)) !== 0) return true;
  return isReached(pin);
}

/** Whether the tree goes to a pin where there is none. */
function hasStrayPin(tree: Tree): boolean {
  pointLayers.clear();
  for (let point = firstPointOf(0); point < firstPointOf(pinCount()); point++)
    pointLayers.set(tileOfPoint(point), pointLayers.get(tileOfPoint(point)) | (1 << layerOfPoint(point)));
  for (let index = 0; index < tree.size; index++) {
    const node = tree.at(index);
    const layers = pointLayers.get(packTile(node.x, node.y));
    if (node.hasPin() && ((layers >> node.pinLow) & (layers >> node.pinHigh) & 1) === 0) return true;
  }
  return false;
}

/** Returns the same tree if it fits. Otherwise it may overwrite that, and returns another. */
export function mendTree(nets: NetSlice, net: i32, tree: Tree, exactPins: i32, isFromOtherTiles: boolean): Tree {
  const fitsPins = connectsPins(nets, net, tree, 0) && !hasStrayPin(tree) && !isFromOtherTiles;
  selectProfile(net);
  const draft = fitsPins ? tree : withPresentPins(nets, net, tree, exactPins);
  if (!moveToOpenLayers(draft) && fitsPins) return tree;
  mended.size = 0;
  if (draft.size > 0) tidy(draft, mended);
  return mended;
}

function withPresentPins(nets: NetSlice, net: i32, tree: Tree, exactPins: i32): Tree {
  const isOfUse =
    tree.size > 0 && pinCount() > 0 && liesOnGrid(tree) && i64(pinCount()) * tree.size <= MOST_REATTACHING_STEPS;
  return isOfUse ? reattachPins(tree) : bendEachLink(topologyOf(nets, net, exactPins));
}

function bendEachLink(tree: Tree): Tree {
  for (let index = tree.size - 1; index > 0; index--) {
    const x = tree.at(index).x;
    const y = tree.parentOf(index).y;
    if (x === tree.parentOf(index).x || y === tree.at(index).y) continue;
    const corner = tree.add(x, y, tree.at(index).parent, 0);
    tree.at(index).parent = corner;
  }
  return tree;
}

/** True if any wire was on a layer that the net may not use. */
function moveToOpenLayers(tree: Tree): boolean {
  let hasMoved = false;
  for (let index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    const direction = node.directionTo(tree.at(node.parent));
    let slot = 0;
    while (slot + 1 < open.count(direction) && open.layers(direction)[slot] < node.layer) slot++;
    if (node.layer !== open.layers(direction)[slot]) hasMoved = true;
    node.layer = open.layers(direction)[slot];
  }
  return hasMoved;
}
