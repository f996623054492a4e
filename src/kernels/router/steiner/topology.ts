// Gives each net its Steiner tree. The links may be diagonal until pattern routing bends them.

import { newIntMap } from "../../common/int-map";
import { KEPT, NetSlice, SKIPPED } from "../../common/netlist";
import { tileX, tileY } from "../../common/tiles";
import { layerOfPoint, pinCount, tileOfPoint } from "../net/pins";
import { keepTopology, loadTree } from "../tree/store";
import { tidy } from "../tree/tidier";
import { NO_NODE, newTree, Tree } from "../tree/tree";
import { chooseAccess } from "./access-choice";
import { connectPins, spanPins } from "./steiner-tree";

const draft = newTree();
const topology = newTree();
/** By tile, its node plus one. */
const nodeOfTile = newIntMap();

/** A net of `hugePins` or more gets just a spanning tree, for `shortenPieces`. */
export function buildTopologies(nets: NetSlice, from: i32, to: i32, exactPins: i32, hugePins: i32): void {
  for (let net = from; net < to; net++) {
    if (nets.traits[net] & (SKIPPED | KEPT)) continue;
    if (nets.pinStart[net + 1] - nets.pinStart[net] < hugePins) topologyOf(nets, net, exactPins);
    else tidy(spanPins(gatherPins(nets, net)), topology);
    if (topology.size > 0) keepTopology(net, topology);
  }
}

/** For a range of the pieces of spanning trees. Some numbers are those of no piece. */
export function shortenPieces(from: i32, to: i32, exactPins: i32): void {
  for (let piece = from; piece < to; piece++) {
    const spanning = loadTree(piece);
    if (spanning.size === 0) continue;
    draft.size = 0;
    for (let index = 0; index < spanning.size; index++) draft.addLike(spanning.at(index), NO_NODE, 0);
    connectPins(draft, exactPins);
    tidy(draft, topology);
    keepTopology(piece, topology);
  }
}

export function topologyOf(nets: NetSlice, net: i32, exactPins: i32): Tree {
  connectPins(gatherPins(nets, net), exactPins);
  topology.size = 0;
  if (draft.size > 0) tidy(draft, topology);
  return topology;
}

/** One unlinked node for each tile with a pin. */
export function gatherPins(nets: NetSlice, net: i32): Tree {
  const points = chooseAccess(nets, net);
  nodeOfTile.clear();
  draft.size = 0;
  for (let pin = 0; pin < pinCount(); pin++) {
    const tile = tileOfPoint(points[pin]);
    let index = nodeOfTile.get(tile) - 1;
    if (index < 0) {
      index = draft.add(tileX(tile), tileY(tile), NO_NODE, 0);
      nodeOfTile.set(tile, index + 1);
    }
    draft.at(index).addPins(layerOfPoint(points[pin]), layerOfPoint(points[pin]));
  }
  return draft;
}
