// A flow network, solved by Dinic's method.

import { newIntList } from "../common/int-list";
import { newInts } from "../common/memory";

const NONE = -1;

/** Arcs come in pairs, so `arc ^ 1` is the way back. */
const head = newIntList();
const residual = newIntList();
const nextArc = newIntList();
let nodeCount = 0;
let firstArc = newInts(0);
let untried = newInts(0);
let level = newInts(0);
/** The queue of a search for levels, and the path of a search for flow. */
let work = newInts(0);

export function openNetwork(nodes: i32): void {
  nodeCount = nodes;
  firstArc = firstArc.grownTo(nodes);
  untried = untried.grownTo(nodes);
  level = level.grownTo(nodes);
  work = work.grownTo(nodes);
  for (let node = 0; node < nodes; node++) firstArc[node] = NONE;
  head.length = 0;
  residual.length = 0;
  nextArc.length = 0;
}

export function link(from: i32, to: i32, capacity: i32, capacityBack: i32): void {
  addArc(from, to, capacity);
  addArc(to, from, capacityBack);
}

export function findMinimumCut(source: i32, sink: i32): void {
  while (findLevels(source, sink)) saturate(source, sink);
}

/** Of the minimum cut that has the fewest nodes there. */
export function isOnSourceSide(node: i32): boolean {
  return level[node] !== NONE;
}

function addArc(from: i32, to: i32, capacity: i32): void {
  nextArc.push(firstArc[from]);
  firstArc[from] = head.length;
  head.push(to);
  residual.push(capacity);
}

/** False if the sink is out of reach. */
function findLevels(source: i32, sink: i32): boolean {
  for (let node = 0; node < nodeCount; node++) level[node] = NONE;
  level[source] = 0;
  work[0] = source;
  for (let done = 0, count = 1; done < count; done++) {
    const node = work[done];
    for (let arc = firstArc[node]; arc !== NONE; arc = nextArc.values[arc]) {
      const next = head.values[arc];
      if (residual.values[arc] === 0 || level[next] !== NONE) continue;
      level[next] = level[node] + 1;
      work[count++] = next;
    }
  }
  return level[sink] !== NONE;
}

/** Fills every shortest path. */
function saturate(source: i32, sink: i32): void {
  memory.copy(untried.addressOf(0), firstArc.addressOf(0), usize(nodeCount) << 2);
  for (let node = source, length = 0; node !== source || untried[source] !== NONE; ) {
    const arc = untried[node];
    if (node === sink) {
      push(length);
      length = 0;
      node = source;
    } else if (arc === NONE) {
      level[node] = NONE;
      node = head.values[work[--length] ^ 1];
    } else if (residual.values[arc] > 0 && level[head.values[arc]] === level[node] + 1) {
      work[length++] = arc;
      node = head.values[arc];
    } else untried[node] = nextArc.values[arc];
  }
}

function push(length: i32): void {
  let amount = i32.MAX_VALUE;
  for (let at = 0; at < length; at++) amount = min(amount, residual.values[work[at]]);
  for (let at = 0; at < length; at++) {
    residual.values[work[at]] -= amount;
    residual.values[work[at] ^ 1] += amount;
  }
}
