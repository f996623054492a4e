import { grownTo } from "../../base/arrays.js";
import { NO_NODE, type Tree } from "./tree.js";

/** Brings an edited tree into the form that is stored: depth first, with no node that says nothing. */
export class TreeTidier {
  /** Pairs: a node of the draft still to copy, and its parent in the result. */
  private pending: Int32Array = new Int32Array(256);

  /** Copies what hangs on node 0, merging nodes joined by no length and wires that continue each other. */
  tidy(draft: Tree, result: Tree): void {
    draft.listChildren();
    const pending = grownTo(this.pending, 2 * draft.size);
    this.pending = pending;
    result.size = 0;
    pending[0] = 0;
    pending[1] = NO_NODE;
    for (let top = 2; top > 0; ) {
      top -= 2;
      const node = pending[top];
      const copy = copyNode(draft, node, result, pending[top + 1]);
      for (let child = draft.firstChild[node]; child !== NO_NODE; child = draft.nextSibling[child]) {
        pending[top++] = child;
        pending[top++] = copy;
      }
    }
  }
}

/** Returns the node of the result that the children hang on. */
function copyNode(draft: Tree, node: number, result: Tree, parent: number): number {
  if (parent !== NO_NODE) {
    const across = draft.x[node] - result.x[parent];
    const up = draft.y[node] - result.y[parent];
    if (across === 0 && up === 0) {
      result.addPins(parent, draft.pinLow[node], draft.pinHigh[node]);
      return parent;
    }
    if (draft.isWaypoint(node) && continues(draft, node, across, up)) return parent;
  }
  return result.addLike(draft, node, parent, draft.layer[node]);
}

function continues(draft: Tree, node: number, across: number, up: number): boolean {
  const child = draft.firstChild[node];
  return (
    draft.layer[child] === draft.layer[node] &&
    Math.sign(draft.x[child] - draft.x[node]) === Math.sign(across) &&
    Math.sign(draft.y[child] - draft.y[node]) === Math.sign(up)
  );
}
