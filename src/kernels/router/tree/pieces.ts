// For a round, a huge net's tree is cut at some of its pins. Each piece then is a net of its own, with a number beyond the
// design's: it has its own region, search and commit. So no search is long, and none goes through all of a huge tree.

import { newIntMap } from "../../common/int-map";
import { isPresent, newInts } from "../../common/memory";
import { packTile } from "../../common/tiles";
import { isPlanar } from "../graph/graph";
import { boundsOf, HugeNet, hugeNetAt, routes } from "./routes";
import { keepTree, loadTree, readTree } from "./store";
import { NO_NODE, newTree, storedNode, Tree } from "./tree";

const whole = newTree();
const piece = newTree();
/** Per node of the whole tree: the next in its piece, and its copy. */
let nextNode = newInts(0);
let copy = newInts(0);
/** Per piece: its root in the whole tree, and the first of its other nodes. */
let roots = newInts(0);
let firstNode = newInts(0);
/** By the tile of a piece's root: NO_NODE at first, and then its node in the joined tree, plus one. */
const nodeOfTile = newIntMap();

/** For places in the list of huge nets. Those that are due get their pieces. */
export function splitHugeNets(from: i32, to: i32): void {
  for (let at = from; at < to; at++) if (hugeNetAt(at).isDue) split(hugeNetAt(at));
}

/** Gives those nets the trees that their pieces now make. Returns the vias that this adds. */
export function joinHugeNets(from: i32, to: i32): i32 {
  let vias = 0;
  for (let at = from; at < to; at++) if (hugeNetAt(at).isDue && hasChanged(hugeNetAt(at))) vias += join(hugeNetAt(at));
  return vias;
}

function split(huge: HugeNet): void {
  const tree = loadTree(huge.net);
  huge.pieces = findPieces(tree, (tree.size + huge.mostPieces - 2) / (huge.mostPieces - 1));
  for (let index = 0; index < huge.pieces; index++) {
    const root = roots[index];
    piece.size = 0;
    copy[root] = piece.addLike(tree.at(root), NO_NODE, 0);
    for (let node = firstNode[index]; node !== NO_NODE; node = nextNode[node])
      copy[node] = piece.addLike(tree.at(node), copy[tree.at(node).parent], tree.at(node).layer);
    const net = huge.firstPiece + index;
    // The best state holds whole trees.
    routes.savedFor[net] = routes.best;
    if (isPresent(routes.kinds)) routes.kinds[net] = routes.kinds[huge.net];
    keepTree(net, piece, piece.measureStacks(isPlanar));
    routes.hasChanged[net] = 0;
  }
}

/**
 * From the leaves up, a pin becomes the root of a piece once so many wires hang on it. Numbers the pieces from the tree's root
 * on, and lists each one's other nodes in their order, from `firstNode` on. Returns their number.
 */
function findPieces(tree: Tree, leastWires: i32): i32 {
  nextNode = nextNode.grownTo(tree.size);
  copy = copy.grownTo(tree.size);
  const wiresBelow = copy;
  wiresBelow.clear(tree.size);
  for (let index = tree.size - 1; index > 0; index--) {
    const node = tree.at(index);
    node.isOut = node.hasPin() && wiresBelow[index] >= leastWires;
    wiresBelow[node.parent] += 1 + (node.isOut ? 0 : wiresBelow[index]);
  }
  // A node's `piece` is that of the wires to its children.
  let count = 0;
  for (let index = 0; index < tree.size; index++) {
    const node = tree.at(index);
    if (index > 0 && !node.isOut) node.piece = tree.at(node.parent).piece;
    else {
      roots = roots.grownTo(count + 1);
      firstNode = firstNode.grownTo(count + 1);
      roots[count] = index;
      firstNode[count] = NO_NODE;
      node.piece = count++;
    }
  }
  for (let index = tree.size - 1; index > 0; index--) {
    nextNode[index] = firstNode[tree.parentOf(index).piece];
    firstNode[tree.parentOf(index).piece] = index;
  }
  return count;
}

function hasChanged(huge: HugeNet): boolean {
  for (let index = 0; index < huge.pieces; index++) if (routes.hasChanged[huge.firstPiece + index]) return true;
  return false;
}

/** A piece's root is a pin of an earlier piece, and no search moves a piece's pins. */
function join(huge: HugeNet): i32 {
  const draft = piece;
  draft.size = 0;
  nodeOfTile.clear();
  for (let index = 1; index < huge.pieces; index++) nodeOfTile.set(rootTileOf(huge.firstPiece + index), NO_NODE);
  for (let index = 0; index < huge.pieces; index++) attach(loadTree(huge.firstPiece + index), draft);
  copyDepthFirst(draft, whole);
  const before = boundsOf(huge.net).vias;
  keepTree(huge.net, whole, whole.measureStacks(isPlanar));
  return boundsOf(huge.net).vias - before;
}

function rootTileOf(net: i32): i32 {
  return storedNode(readTree(net), 0).tile;
}

function attach(tree: Tree, draft: Tree): void {
  const root = tree.at(0);
  copy = copy.grownTo(tree.size);
  copy[0] = draft.size === 0 ? draft.addLike(root, NO_NODE, 0) : nodeOfTile.get(packTile(root.x, root.y)) - 1;
  draft.at(copy[0]).addPins(root.pinLow, root.pinHigh);
  for (let index = 0; index < tree.size; index++) {
    const node = tree.at(index);
    if (index > 0) copy[index] = draft.addLike(node, copy[node.parent], node.layer);
    if (node.hasPin() && nodeOfTile.get(packTile(node.x, node.y)) === NO_NODE)
      nodeOfTile.set(packTile(node.x, node.y), copy[index] + 1);
  }
}

/** Unlike `tidy` it keeps every wire as it is, as the index of wires needs. */
function copyDepthFirst(draft: Tree, result: Tree): void {
  draft.listChildren();
  copy = copy.grownTo(draft.size);
  result.size = 0;
  copy[0] = result.addLike(draft.at(0), NO_NODE, 0);
  for (let index = draft.at(0).firstChild; index > 0; ) {
    const node = draft.at(index);
    copy[index] = result.addLike(node, copy[node.parent], node.layer);
    if (node.firstChild !== NO_NODE) index = node.firstChild;
    else {
      while (index > 0 && draft.at(index).nextSibling === NO_NODE) index = draft.at(index).parent;
      if (index > 0) index = draft.at(index).nextSibling;
    }
  }
}
