// The trees of all nets, and those of the best state so far.

import { absent, Ints, isPresent, newInts, zeroed } from "../../common/memory";
import { NetSlice } from "../../common/netlist";
import { LANES, MOST_PREFETCHED } from "../../common/record-calls";
import { Records } from "../../common/records";
import { Box } from "../box";
import { costsFrom } from "../graph/edges";
import { slots } from "../graph/graph";
import { storePins, takePins } from "../net/pins";
import { kindOf } from "../net/profile";
import { BOUNDS_WORDS, boundsOf, NetBounds, routes, savedRecords, treeRecords } from "./routes";
import { newTree, STORED_WORDS, StoredNode, storedNode, Tree } from "./tree";

/** Notes what the searches need to know of some nets. Call it before they get trees, and when their pins have moved. */
export function describeNets(nets: NetSlice, from: i32, to: i32): void {
  for (let net = from; net < to; net++) {
    if (isPresent(routes.kinds)) routes.kinds[net] = kindOf(nets, net);
    if (!routes.keepsPins) continue;
    takePins(nets, net);
    storePins(net);
  }
}

const loaded = newTree();
const box = zeroed<Box>();
/** The record that was read last, and its length. */
let stored = absent<Ints>();
let storedLength = 0;
let single = newInts(256);
/** The records that were fetched together, one after the other, and where each begins. */
let fetched = newInts(1024);
const fetchedStart = newInts(MOST_PREFETCHED + 1);
let packed = newInts(256);

/** The net's tree in its stored form. It is valid until the next is read. */
export function readTree(net: i32): Ints {
  return read(treeRecords, net);
}

/**
 * Copies the trees of up to MOST_PREFETCHED nets, and brings their bounds and the first costs under each of their wires into
 * the cache, as `Records.prefetch` does. Use the sum, or those reads are optimised away.
 */
export function fetchTrees(nets: Ints, count: i32): i32 {
  let sum = 0;
  for (let at = 0; at < count; at++) sum += boundsOf(nets[at]).wire;
  treeRecords.prefetch(nets, count);
  for (let at = 0, start = 0; at < count; at++) {
    const length = treeRecords.lengthOf(nets[at]);
    fetched = fetched.grownTo(start + length + LANES);
    treeRecords.read(nets[at], length, fetched.from(start));
    start += length;
    fetchedStart[at + 1] = start;
  }
  for (let at = 0; at < count; at++) {
    const words = fetched.from(fetchedStart[at]);
    for (let word = STORED_WORDS, end = fetchedStart[at + 1] - fetchedStart[at]; word < end; word += STORED_WORDS) {
      const node = changetype<StoredNode>(words.from(word));
      sum += costsFrom(node.firstPlanarEdgeTo(storedNode(words, node.parent)) * slots, false)[0];
    }
  }
  return sum;
}

/** Makes one of those the tree that was read last. */
export function readFetchedTree(at: i32): void {
  stored = fetched.from(fetchedStart[at]);
  storedLength = fetchedStart[at + 1] - fetchedStart[at];
}

export function nodesRead(): i32 {
  return storedLength / STORED_WORDS;
}

/** Likewise, as a tree that may be changed. It has no nodes if the net has no route. */
export function loadTree(net: i32): Tree {
  return loadFrom(treeRecords, net);
}

export function loadFrom(records: Records, net: i32): Tree {
  read(records, net);
  return reloadInto(loaded);
}

/** The tree that was read last, once more. */
export function reloadInto(tree: Tree): Tree {
  tree.load(stored, nodesRead());
  return tree;
}

function read(records: Records, net: i32): Ints {
  storedLength = records.lengthOf(net);
  single = single.grownTo(storedLength + LANES);
  stored = single;
  records.read(net, storedLength, stored);
  return stored;
}

export function hasChangedSinceBest(net: i32): boolean {
  return routes.best > 0 && routes.savedFor[net] === routes.best;
}

/** Only if it `hasChangedSinceBest`. The tree that was read last stays that. */
export function loadBestInto(tree: Tree, net: i32): Tree {
  const length = savedRecords.lengthOf(net);
  packed = packed.grownTo(length + LANES);
  savedRecords.read(net, length, packed);
  tree.load(packed, length / STORED_WORDS);
  return tree;
}

/** Writes a `NetBounds` and then the tree, in `packedLength` words. */
export function packTree(tree: Tree, vias: i32, words: Ints): void {
  const bounds = changetype<NetBounds>(words);
  bounds.wire = tree.measureWire(box);
  bounds.vias = vias;
  bounds.writeBox(box);
  tree.store(words.from(BOUNDS_WORDS));
}

export function packedLength(nodes: i32): i32 {
  return BOUNDS_WORDS + STORED_WORDS * nodes;
}

/** Gives a net a tree from `packTree`. The graph is not told. */
export function keepPacked(net: i32, words: Ints, nodes: i32): void {
  routes.hasChanged[net] = 1;
  if (routes.best > 0 && routes.savedFor[net] !== routes.best) {
    routes.savedFor[net] = routes.best;
    read(treeRecords, net);
    savedRecords.write(net, storedLength, stored);
  }
  treeRecords.write(net, STORED_WORDS * nodes, words.from(BOUNDS_WORDS));
  v128.store(changetype<usize>(boundsOf(net)), v128.load(changetype<usize>(words)));
}

export function keepTree(net: i32, tree: Tree, vias: i32): void {
  packed = packed.grownTo(packedLength(tree.size) + LANES);
  packTree(tree, vias, packed);
  keepPacked(net, packed, tree.size);
}

/** For a tree that has no layers yet. About one via per node is near enough to order a first round by. */
export function keepTopology(net: i32, tree: Tree): void {
  // With room for a bend in each link, most trees never move, and a sweep over the nets reads memory in order.
  treeRecords.reserve(net, STORED_WORDS * (2 * tree.size - 1));
  keepTree(net, tree, tree.size > 1 ? tree.size : tree.measureStacks(false));
}
