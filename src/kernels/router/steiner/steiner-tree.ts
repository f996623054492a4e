// Builds rectilinear Steiner trees by the best method that their size allows.

import { newInts } from "../../common/memory";
import { leastAcross, leastUp } from "../die";
import { connectByAnts } from "../host";
import { median } from "../integers";
import { NO_NODE, Tree } from "../tree/tree";
import { MOST_GREEDY_PINS } from "../tuning";
import { UNIT } from "../units";
import { connectExactly } from "./exact-tree";
import { connectGreedily } from "./greedy-tree";
import { addPoint, count, keepFirst, MOST_POINTS, NO_PARENT, parent, x, y } from "./points";
import { spanNodes } from "./spanning-tree";

/** In place of a number of pins: the host's ants build all trees. */
export const BY_ANTS = -1;
/** Edge lengths count in these parts of the shortest. */
const PARTS_PER_LENGTH = 4;
const NO_MEMBER = -1;

let mostExactPins = 0;
let perColumn = 1;
let perRow = 1;
/** The nodes that the points stand for. */
const members = newInts(MOST_POINTS);
// Per node of a large net: the order of its spanning tree, and its piece so far as a list that begins with the node itself.
let order = newInts(0);
let nextMember = newInts(0);
let lastMember = newInts(0);
let pieceSize = newInts(0);

/**
 * Links a tree's nodes, which lie on distinct tiles, and appends its Steiner points. Trees of up to `exactPins` pins are the
 * shortest possible, in a time that triples with each.
 */
export function connectPins(tree: Tree, exactPins: i32): void {
  mostExactPins = exactPins;
  weighLengths(exactPins !== BY_ANTS);
  if (tree.size === 2) tree.at(1).parent = 0;
  else if (tree.size > MOST_GREEDY_PINS) connectInPieces(tree);
  else if (tree.size > 2) {
    for (let pin = 0; pin < tree.size; pin++) members[pin] = pin;
    connectMembers(tree, tree.size);
  }
}

/** Links them by a minimum spanning tree. */
export function spanPins(tree: Tree): Tree {
  weighLengths(true);
  order = order.grownTo(tree.size);
  if (tree.size > 1) spanNodes(tree, perColumn, perRow, order);
  return tree;
}

function weighLengths(mayDiffer: boolean): void {
  const differ = mayDiffer && leastAcross !== leastUp;
  perColumn = differ ? (PARTS_PER_LENGTH * leastAcross + UNIT / 2) / UNIT : 1;
  perRow = differ ? (PARTS_PER_LENGTH * leastUp + UNIT / 2) / UNIT : 1;
}

/** The first is the root. */
function connectMembers(tree: Tree, pins: i32): void {
  keepFirst(0);
  for (let pin = 0; pin < pins; pin++)
    addPoint(tree.at(members[pin]).x * perColumn, tree.at(members[pin]).y * perRow, pin === 0 ? NO_PARENT : 0);
  if (pins > 2) connectPoints();
  for (let point = pins; point < count; point++)
    members[point] = tree.add(x[point] / perColumn, y[point] / perRow, NO_NODE, 0);
  for (let point = 1; point < count; point++) tree.at(members[point]).parent = members[parent[point]];
}

function connectPoints(): void {
  if (mostExactPins === BY_ANTS) connectByAnts(count);
  else if (count === 3) {
    const fork = addPoint(median(x[0], x[1], x[2]), median(y[0], y[1], y[2]), 0);
    parent[1] = fork;
    parent[2] = fork;
  } else if (count <= mostExactPins) connectExactly();
  else connectGreedily();
}

/** Cuts the spanning tree into subtrees that share only their roots, and shortens each by itself. */
function connectInPieces(tree: Tree): void {
  const pins = tree.size;
  order = order.grownTo(pins);
  nextMember = nextMember.grownTo(pins);
  lastMember = lastMember.grownTo(pins);
  pieceSize = pieceSize.grownTo(pins);
  spanNodes(tree, perColumn, perRow, order);
  for (let pin = 0; pin < pins; pin++) {
    nextMember[pin] = NO_MEMBER;
    lastMember[pin] = pin;
    pieceSize[pin] = 1;
  }
  for (let at = pins - 1; at > 0; at--) {
    const pin = order[at];
    const above = tree.at(pin).parent;
    if (pieceSize[above] + pieceSize[pin] < MOST_GREEDY_PINS) {
      nextMember[lastMember[above]] = pin;
      lastMember[above] = lastMember[pin];
      pieceSize[above] += pieceSize[pin];
    } else connectPiece(tree, above, pin);
  }
  connectPiece(tree, 0, nextMember[0]);
}

function connectPiece(tree: Tree, root: i32, firstMember: i32): void {
  let size = 1;
  members[0] = root;
  for (let pin = firstMember; pin !== NO_MEMBER; pin = nextMember[pin]) members[size++] = pin;
  connectMembers(tree, size);
}
