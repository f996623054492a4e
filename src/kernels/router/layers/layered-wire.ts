import { Ints, isPresent } from "../../common/memory";
import { slots } from "../graph/graph";
import { sign } from "../integers";
import { Node, Tree } from "../tree/tree";

/**
 * Adds a straight wire from `top` to a copy of `node`, which becomes the draft's last. It leaves on `firstSlot`, and the slot on
 * which it arrives is returned. `cameFrom` has, for each edge after the node's own and each slot, the slot of the edge nearer
 * the node. Without it the wire stays on one layer.
 */
export function addLayeredWire(draft: Tree, top: i32, node: Node, layers: Ints, firstSlot: i32, cameFrom: Ints): i32 {
  const stepX = sign(draft.at(top).x - node.x);
  const stepY = sign(draft.at(top).y - node.y);
  let parent = top;
  let slot = firstSlot;
  for (let done = isPresent(cameFrom) ? node.lengthTo(draft.at(top)) - 1 : 0; done > 0; done--) {
    const before = cameFrom[(done - 1) * slots + slot];
    if (before === slot) continue;
    parent = draft.add(node.x + done * stepX, node.y + done * stepY, parent, layers[slot]);
    slot = before;
  }
  draft.addLike(node, parent, layers[slot]);
  return slot;
}
