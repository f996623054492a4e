import { newInts } from "../../common/memory";
import { sign } from "../integers";
import { NO_NODE, Node, Tree } from "./tree";

/** The mark of a wire of no length that tidying keeps. */
export const RISER = 2;

/** Pairs: a node of the draft still to copy, and its parent in the result. */
let pending = newInts(256);

/** Copies what hangs on node 0, depth first, merging nodes joined by no length and wires that continue each other. */
export function tidy(draft: Tree, result: Tree): void {
  draft.listChildren();
  copyDepthFirst(draft, 0, result);
}

/** The same for a draft that has been given another root. */
export function tidyBelow(draft: Tree, root: i32, result: Tree): void {
  draft.listChildren();
  const formerRoot = draft.at(0);
  if (root !== 0) {
    formerRoot.nextSibling = draft.at(formerRoot.parent).firstChild;
    draft.at(formerRoot.parent).firstChild = 0;
  }
  copyDepthFirst(draft, root, result);
}

function copyDepthFirst(draft: Tree, root: i32, result: Tree): void {
  pending = pending.grownTo(2 * draft.size);
  const stack = pending;
  result.size = 0;
  stack[0] = root;
  stack[1] = NO_NODE;
  for (let top = 2; top > 0; ) {
    top -= 2;
    const node = draft.at(stack[top]);
    const copy = copyNode(draft, node, result, stack[top + 1]);
    for (let child = node.firstChild; child !== NO_NODE; child = draft.at(child).nextSibling) {
      stack[top++] = child;
      stack[top++] = copy;
    }
  }
}

/** Returns the node of the result that the children hang on. */
function copyNode(draft: Tree, node: Node, result: Tree, parent: i32): i32 {
  if (parent !== NO_NODE) {
    const above = result.at(parent);
    if (node.lengthTo(above) === 0 && node.mark !== RISER) {
      above.addPins(node.pinLow, node.pinHigh);
      return parent;
    }
    if (draft.isWaypoint(node) && continues(above, node, draft.at(node.firstChild))) return parent;
  }
  const copy = result.addLike(node, parent, node.layer);
  result.at(copy).mark = node.mark;
  return copy;
}

function continues(above: Node, node: Node, child: Node): boolean {
  return (
    child.layer === node.layer &&
    sign(child.x - node.x) === sign(node.x - above.x) &&
    sign(child.y - node.y) === sign(node.y - above.y)
  );
}
