// Gives each edge of a layer the tracks of its row or column that no obstruction takes there, and finds the tiles in which
// not one track has room for a via.
//
// An edge runs from one tile's centre to the next, and an obstruction anywhere between those takes the track. A pin takes
// it only where it touches the boundary: its own net needs the rest.

import { newIntList } from "../common/int-list";
import { absent, Ints, newInts, newNumbers, zeroed } from "../common/memory";
import { HORIZONTAL } from "../common/tiles";
import { gatherMetal, metalAt, metalCount } from "./band-metal";
import { Places } from "./borders";
import { HAIR } from "./metal";
import { Placement } from "./placement";

/** Which metal a sweep looks at. */
enum Sweep {
  pins,
  fixed,
  all,
}

let layout = absent<Placement>();
let layer = 0;
let firstLane = 0;
let along = absent<Places>();
let reach: f64 = 0;
/** The band's tracks, and a line through the middle of each lane that has none, to tell if a via can pass there. */
const lines = zeroed<Places>();
let linePlaces = newNumbers<f64>(0);
/** Lanes count from the band's first. */
const laneOfLine = newIntList();
const tracksInLane = newIntList();
/** Per line, the beginning and the end of the stretch that is covered so far. */
let stretches = newNumbers<f64>(0);
/** Per lane and step. */
let capacity = newInts(0);
let linesCovering = newInts(0);
/** A bit per line and boundary. */
let isTaken = newInts(0);

/** For a band of rows or columns. Returns its capacities, which are valid until the next call. Threads may take bands at once. */
export function openTracks(placement: Placement, index: i32, fromLane: i32, toLane: i32): Ints {
  const trackSet = placement.tracksOn(index);
  layout = placement;
  layer = index;
  firstLane = fromLane;
  along = layout.bordersAlong(trackSet.direction);
  reach = trackSet.spacing + trackSet.width / 2;
  layLines(trackSet.tracks, layout.bordersAlong(trackSet.direction ^ 1), toLane);
  const steps = along.tiles();
  const edges = (toLane - fromLane) * steps;
  capacity = capacity.grownTo(edges);
  for (let lane = 0; lane < toLane - fromLane; lane++)
    for (let step = 0; step < steps; step++)
      capacity[lane * steps + step] = step < steps - 1 ? tracksInLane.values[lane] : 0;
  // Of a first layer that gets no wires, only the tiles that are covered matter. Its rails would cut every track many times.
  const leastLength = layer === 0 && layout.bottomLayer > 0 ? (along.values[1] - along.values[0]) / 2 : 0;
  gatherMetal(layout, layer, lines.values[0] - reach - 1, lines.values[lines.count - 1] + reach + 1, leastLength);
  const takenWords = i32((i64(lines.count) * steps) >> 5) + 1;
  linesCovering = linesCovering.grownTo(edges);
  linesCovering.clear(edges);
  isTaken = isTaken.grownTo(takenWords);
  isTaken.clear(takenWords);
  for (let sweep = Sweep.pins; sweep <= Sweep.all && metalCount > 0; sweep++) sweepLines(sweep);
  const leastPitch = trackSet.width + trackSet.spacing - HAIR;
  if (hasLinesNearerThan(leastPitch)) keepTracksApart(leastPitch);
  if (trackSet.tracks.count > 0) markClosedEdges();
  return capacity;
}

function hasLinesNearerThan(pitch: f64): boolean {
  for (let line = 1; line < lines.count; line++) if (lines.values[line] - lines.values[line - 1] < pitch) return true;
  return false;
}

/** Counts just as many of each edge's open tracks as can hold wires at once. */
function keepTracksApart(pitch: f64): void {
  const steps = along.tiles();
  for (let lane = 0, first = 0; lane < tracksInLane.length; first += max(1, tracksInLane.values[lane++])) {
    for (let boundary = 1; boundary < steps; boundary++) {
      let count = 0;
      for (let line = first, lastUsed = -Infinity; line < first + tracksInLane.values[lane]; line++) {
        if (isTrackTaken(line, boundary) || lines.values[line] - lastUsed < pitch) continue;
        lastUsed = lines.values[line];
        count++;
      }
      capacity[lane * steps + boundary - 1] = count;
    }
  }
}

function markClosedEdges(): void {
  const steps = along.tiles();
  for (let lane = 0; lane < tracksInLane.length; lane++)
    for (let step = 0; step < steps - 1; step++)
      if (capacity[lane * steps + step] === 0) markLayer(layout.closedLayers, lane, step);
}

function markLayer(layersByTile: Ints, lane: i32, step: i32): void {
  const width = layout.columns.tiles();
  const isRow = layout.tracksOn(layer).direction === HORIZONTAL;
  const tile = isRow ? (firstLane + lane) * width + step : step * width + firstLane + lane;
  atomic.or<i32>(layersByTile.addressOf(tile), 1 << layer);
}

function layLines(tracks: Places, across: Places, toLane: i32): void {
  lines.count = 0;
  laneOfLine.length = 0;
  tracksInLane.length = 0;
  let track = firstLane > 0 ? tracks.countBelow(across.values[firstLane]) : 0;
  for (let lane = firstLane; lane < toLane; lane++) {
    const end = lane < across.tiles() - 1 ? tracks.countBelow(across.values[lane + 1]) : tracks.count;
    if (end === track) addLine(floor((across.values[lane] + across.values[lane + 1]) / 2));
    const count = end - track;
    while (track < end) addLine(tracks.values[track++]);
    tracksInLane.push(count);
  }
}

function addLine(place: f64): void {
  linePlaces = linePlaces.grownTo(lines.count + 1);
  linePlaces[lines.count++] = place;
  lines.values = linePlaces;
  laneOfLine.push(tracksInLane.length);
}

/** Visits the union of the metal on each line, stretch by stretch. A gap that no via fits into is part of its stretch. */
function sweepLines(sweep: Sweep): void {
  stretches = stretches.grownTo(2 * lines.count);
  for (let line = 0; line < lines.count; line++) {
    stretches[2 * line] = 0;
    stretches[2 * line + 1] = -Infinity;
  }
  for (let place = 0; place < metalCount; place++) {
    const metal = metalAt(place);
    if (sweep === (metal.isPin ? Sweep.fixed : Sweep.pins)) continue;
    const last = metal.high + (reach - HAIR);
    for (
      let line = lines.countBelow(metal.low - (reach - HAIR));
      line < lines.count && lines.values[line] <= last;
      line++
    ) {
      if (metal.from > stretches[2 * line + 1] + (2 * reach - HAIR)) {
        endStretch(sweep, line);
        stretches[2 * line] = metal.from;
      }
      stretches[2 * line + 1] = max(stretches[2 * line + 1], metal.to);
    }
  }
  for (let line = 0; line < lines.count; line++) endStretch(sweep, line);
}

function endStretch(sweep: Sweep, line: i32): void {
  const from = stretches[2 * line];
  const to = stretches[2 * line + 1];
  if (to < from) return;
  if (sweep === Sweep.all)
    coverTiles(laneOfLine.values[line], along.countBelow(from - reach), along.countUpTo(to + reach) - 2);
  else if (sweep === Sweep.pins) takeTrack(line, along.countBelow(from), along.countUpTo(to) - 1);
  else {
    const first = along.nearestTile(from);
    const last = along.nearestTile(to);
    takeTrack(line, first + i32(from >= along.centreOf(first)), last + i32(to > along.centreOf(last)));
  }
}

function isTrackTaken(line: i32, boundary: i32): boolean {
  const bit = i64(line) * along.tiles() + boundary;
  return (isTaken[i32(bit >> 5)] & (1 << i32(bit))) !== 0;
}

function takeTrack(line: i32, firstBoundary: i32, lastBoundary: i32): void {
  const steps = along.tiles();
  const lane = laneOfLine.values[line];
  if (tracksInLane.values[lane] === 0) return;
  for (let boundary = max(1, firstBoundary); boundary <= min(steps - 1, lastBoundary); boundary++) {
    if (isTrackTaken(line, boundary)) continue;
    const bit = i64(line) * steps + boundary;
    isTaken[i32(bit >> 5)] |= 1 << i32(bit);
    capacity[lane * steps + boundary - 1] -= 1;
  }
}

function coverTiles(lane: i32, firstStep: i32, lastStep: i32): void {
  for (let step = firstStep; step <= lastStep; step++) {
    const covering = linesCovering[lane * along.tiles() + step] + 1;
    linesCovering[lane * along.tiles() + step] = covering;
    if (covering !== max(1, tracksInLane.values[lane])) continue;
    markLayer(layout.blockedLayers, lane, step);
    layout.hasBlockedLayers = true;
  }
}
