// The regions that arise as the parts are merged over ever higher ridges, each with the nets and the tracks across its
// border. The parts come first, and the whole die last. A region's tiles are `size` of the problem's `tiles`, from `start` on.
// Per part, `hungOn` and `hungIn` are a union-find that keeps its paths: the part that it was hung on, and the region that this made.

import { IntList, newIntList } from "../common/int-list";
import { newInts, newLongs, newNumbers } from "../common/memory";
import { keyOf, paired, sortByKey, valueIn } from "../common/sort";
import { height, width } from "../common/tiles";
import { LEFT_OUT, problem, tileAfter, tileBefore } from "./problem";
import { partOf, ridgeEdgeAt, ridgeEdges } from "./ridges";

const NEVER = i32.MAX_VALUE;
const INT_ARRAYS = 8;

// Of the thread that makes the tree.
let memory = newInts(0);
let capacity = newNumbers<f64>(0);
let tiles = newInts(0);
let parent = memory;
let regionOf = memory;
let filled = memory;

/** Pairs of a place in `tiles` and the part there. */
let places = newLongs(0);
const side = newIntList();

/** After `findRidges`, on the same thread. `countCrossings` and `sumUpRegions` must follow. */
export function growRegions(parts: i32): void {
  const count = 2 * parts - 1;
  memory = memory.grownTo(INT_ARRAYS * count);
  memory.clear(INT_ARRAYS * count);
  capacity = capacity.grownTo(count);
  capacity.clear(count);
  tiles = tiles.grownTo(width * height);
  parent = memory;
  regionOf = memory.from(count);
  filled = memory.from(2 * count);
  problem.size = memory.from(3 * count);
  problem.start = memory.from(4 * count);
  problem.hungOn = memory.from(5 * count);
  problem.hungIn = memory.from(6 * count);
  problem.demand = memory.from(7 * count);
  problem.regions = count;
  problem.capacity = capacity;
  problem.tiles = tiles;
  problem.partOf = partOf;
  for (let tile = 0; tile < width * height; tile++) problem.size[partOf[tile]] += 1;
  merge(parts);
  layOut();
}

function merge(parts: i32): void {
  const size = problem.size;
  for (let part = 0; part < parts; part++) {
    regionOf[part] = part;
    problem.hungIn[part] = NEVER;
  }
  for (let place = 0, region = parts; place < ridgeEdges; place++) {
    const one = leaderOf(partOf[tileBefore(ridgeEdgeAt(place))]);
    const other = leaderOf(partOf[tileAfter(ridgeEdgeAt(place))]);
    if (one === other) continue;
    const smaller = size[regionOf[one]] <= size[regionOf[other]] ? one : other;
    const larger = one + other - smaller;
    parent[regionOf[one]] = region;
    parent[regionOf[other]] = region;
    size[region] = size[regionOf[one]] + size[regionOf[other]];
    problem.hungOn[smaller] = larger;
    problem.hungIn[smaller] = region;
    regionOf[larger] = region++;
  }
}

function leaderOf(part: i32): i32 {
  let leader = part;
  while (problem.hungIn[leader] !== NEVER) leader = problem.hungOn[leader];
  return leader;
}

function layOut(): void {
  const start = problem.start;
  for (let region = problem.regions - 2; region >= 0; region--) {
    start[region] = start[parent[region]] + filled[parent[region]];
    filled[parent[region]] += problem.size[region];
  }
  for (let tile = 0; tile < width * height; tile++) {
    tiles[start[partOf[tile]] + filled[partOf[tile]]] = tile;
    filled[partOf[tile]] += 1;
  }
}

/**
 * With its pins in the order of `tiles`, a net counts 1 at each, and -1 where each joins the next, round to the first.
 * The sum within a region is then 1 if the net has pins both inside and outside, and 0 if not. Threads may count at once.
 */
export function countCrossings(from: i32, to: i32): void {
  for (let net = from; net < to; net++) {
    const count = listPlaces(net);
    if (count < 2) continue;
    sortByKey(places, places.from(count), count);
    for (let at = 0; at < count; at++) {
      const part = valueIn(places[at]);
      const next = valueIn(places[at + 1 < count ? at + 1 : 0]);
      if (part === next) continue;
      atomic.add<i32>(problem.demand.addressOf(part), 1);
      atomic.sub<i32>(problem.demand.addressOf(smallestHolding(part, next)), 1);
    }
  }
}

function listPlaces(net: i32): i32 {
  places = places.grownTo(2 * (problem.pinStart[net + 1] - problem.pinStart[net]));
  let count = 0;
  for (let pin = problem.pinStart[net]; pin < problem.pinStart[net + 1]; pin++) {
    if (problem.tileOfPin[pin] === LEFT_OUT) continue;
    const part = problem.partOf[problem.tileOfPin[pin]];
    if (count === 0 || problem.start[part] !== keyOf(places[count - 1]))
      places[count++] = paired(problem.start[part], part);
  }
  return count;
}

/** On the thread that has made the tree. */
export function sumUpRegions(): void {
  for (let place = 0; place < ridgeEdges; place++) {
    const planar = ridgeEdgeAt(place);
    const one = partOf[tileBefore(planar)];
    const other = partOf[tileAfter(planar)];
    const tracks = f64(problem.tracks[planar]);
    capacity[one] += tracks;
    capacity[other] += tracks;
    capacity[smallestHolding(one, other)] -= 2 * tracks;
  }
  for (let region = 0; region < problem.regions - 1; region++) {
    problem.demand[parent[region]] += problem.demand[region];
    capacity[parent[region]] += capacity[region];
  }
}

function smallestHolding(onePart: i32, otherPart: i32): i32 {
  let region = onePart;
  for (let one = onePart, other = otherPart; one !== other; ) {
    region = min(problem.hungIn[one], problem.hungIn[other]);
    if (problem.hungIn[one] === region) one = problem.hungOn[one];
    else other = problem.hungOn[other];
  }
  return region;
}

/** The tiles on the smaller side of a region's border. They are valid until the next call. */
export function smallerSide(region: i32): IntList {
  const from = problem.start[region];
  const to = from + problem.size[region];
  side.length = 0;
  if (2 * problem.size[region] <= width * height) addTiles(from, to);
  else {
    addTiles(0, from);
    addTiles(to, width * height);
  }
  return side;
}

function addTiles(from: i32, to: i32): void {
  for (let at = from; at < to; at++) side.push(problem.tiles[at]);
}
