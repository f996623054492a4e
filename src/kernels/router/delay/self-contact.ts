// Two branches of a tree that meet in a tile, on one layer or on neighbouring ones, are one conductor in the guides. The
// signal would then not take the way for which the tree's delays were worked out.

import { newIntMap } from "../../common/int-map";
import { packTile } from "../../common/tiles";
import { isPlanar } from "../graph/graph";
import { sign } from "../integers";
import { Tree } from "../tree/tree";

/** By tile, the layers that the tree covers there, as bits. */
const covered = newIntMap();

export function countSelfContacts(tree: Tree): i32 {
  // It takes four wires to come back to a tile, or two that leave a node the same way.
  if (tree.size < 3) return 0;
  tree.measureStacks(isPlanar);
  covered.clear();
  let contacts = 0;
  for (let index = 0; index < tree.size; index++) {
    const node = tree.at(index);
    contacts += cover(node.x, node.y, (2 << node.high) - (1 << node.low));
    if (index === 0) continue;
    const parent = tree.at(node.parent);
    for (let step = node.lengthTo(parent) - 1; step > 0; step--)
      contacts += cover(
        node.x + step * sign(parent.x - node.x),
        node.y + step * sign(parent.y - node.y),
        1 << node.layer,
      );
  }
  return contacts;
}

/** 1 if that makes a contact. */
function cover(x: i32, y: i32, layerBits: i32): i32 {
  const before = covered.set(packTile(x, y), layerBits);
  if (before !== 0) covered.set(packTile(x, y), before | layerBits);
  return i32((before & (layerBits | (layerBits << 1) | (layerBits >>> 1))) !== 0);
}
