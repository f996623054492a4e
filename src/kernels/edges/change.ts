// Works out what a new tree changes on the graph, for commit.ts: just the wires that differ.
import { viaCost } from "../graph";
import { Ints, newInts } from "../memory";
import { Tree } from "../tree";
import {
  edgeBeside,
  edgesBeside,
  hasViaCongestion,
  lowestLayer,
  NO_EDGE,
  passedAt,
  viaCongestionOfTree,
  viasTakeCapacity,
} from "../via-congestion";

// A change is a list of wires, each given up (negative length) or taken (positive).
export const FIRST_EDGE = 0;
export const LENGTH = 1;
export const LAYER = 2;
export const WIRE_WORDS = 3;
/** Added to the layer of an entry that is a via, and whose length is the number of edges beside it. */
export const VIA = 256;
// Before the wires: what the change adds to the cost apart from congestion costs.
export const FIXED_COST = 0;
export const HEADER_WORDS = 1;

const LOOKUP_BITS = 12;

/** By a hash of its first edge, a wire given up. A stale or displaced entry only misses a match. */
const lookup = newInts(1 << LOOKUP_BITS);
let change = changetype<Ints>(0);
let end = 0;
let givenUpEnd = 0;

/** `before` has no nodes if the net is not on the graph. Returns the number of words. */
export function writeChange(before: Tree, after: Tree, words: Ints): i32 {
  change = words;
  end = HEADER_WORDS;
  givenUpEnd = HEADER_WORDS;
  const saved = before.size > 0 ? noteWires(before, true) : 0;
  givenUpEnd = end;
  words[FIXED_COST] = i32(max<i64>(-i32.MAX_VALUE, min<i64>(i32.MAX_VALUE, noteWires(after, false) - saved)));
  dropKeptWires();
  return end;
}

/** Returns what the tree costs apart from the congestion costs that other nets can change. */
function noteWires(tree: Tree, isGivenUp: boolean): i64 {
  let cost = i64(tree.measureStacks()) * viaCost;
  for (let index = 1; index < tree.size; index++) {
    const node = tree.at(index);
    const parent = tree.at(node.parent);
    note(node.firstEdgeTo(parent), node.lengthTo(parent), node.layer, isGivenUp);
    cost += node.lengthCostTo(parent);
  }
  if (!hasViaCongestion) return cost;
  tree.listChildren();
  if (!viasTakeCapacity()) return cost + viaCongestionOfTree(tree);
  for (let index = 0; index < tree.size; index++) {
    const node = tree.at(index);
    for (let rest = passedAt(tree, index, false); rest !== 0; rest &= rest - 1) {
      const layer = lowestLayer(rest);
      const edge = edgeBeside(node.x, node.y, layer);
      if (edge !== NO_EDGE) note(edge, edgesBeside(node.x, node.y, layer), layer + VIA, isGivenUp);
    }
  }
  return cost;
}

function note(firstEdge: i32, length: i32, layer: i32, isGivenUp: boolean): void {
  const hash = ((firstEdge + (layer & VIA)) * i32(0x9e3779b1)) >>> (32 - LOOKUP_BITS);
  if (isGivenUp) {
    lookup[hash] = end;
    addWire(firstEdge, -length, layer);
    return;
  }
  const at = lookup[hash];
  const twin = change.from(at);
  const isKept =
    at >= HEADER_WORDS &&
    at < givenUpEnd &&
    twin[FIRST_EDGE] === firstEdge &&
    twin[LENGTH] === -length &&
    twin[LAYER] === layer;
  if (isKept) twin[LENGTH] = 0;
  else addWire(firstEdge, length, layer);
}

function addWire(firstEdge: i32, length: i32, layer: i32): void {
  const wire = change.from(end);
  wire[FIRST_EDGE] = firstEdge;
  wire[LENGTH] = length;
  wire[LAYER] = layer;
  end += select<i32>(WIRE_WORDS, 0, length !== 0);
}

function dropKeptWires(): void {
  const all = end;
  end = HEADER_WORDS;
  for (let at = HEADER_WORDS; at < all; at += WIRE_WORDS)
    addWire(change[at + FIRST_EDGE], change[at + LENGTH], change[at + LAYER]);
}
