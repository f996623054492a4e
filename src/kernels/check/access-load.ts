// The track that pins and vias take in each tile of a DEF, in pitches. All threads add to it at once.

import { LAYERS_OVER_PIN, PIN_PITCHES, VIA_PITCHES } from "../common/access-track";
import { Doubles } from "../common/memory";
import { SKIPPED } from "../common/netlist";
import { VIA } from "../common/segments";
import { tileX, tileY } from "../common/tiles";
import { counterAt } from "./demand";
import { grid, nets, segments, setup } from "./subject";

/** Of a net whose segments are loaded. A `sign` of -1 takes it off. */
export function addAccessPitches(net: i32, sign: i32): void {
  if (nets.traits[net] & SKIPPED) return;
  for (let pin = nets.pinStart[net]; pin < nets.pinStart[net + 1]; pin++) {
    const tile = nets.accessTile[nets.accessStart[pin]];
    const own = i32(nets.accessLayer[nets.accessStart[pin]]);
    for (let layer = own + 1; layer <= own + LAYERS_OVER_PIN && layer < grid.layers; layer++)
      addPitches(tileX(tile), tileY(tile), layer, sign * PIN_PITCHES);
  }
  for (let segment = 0; segment < segments.count; segment++) {
    const bottom = segments.layer(segment);
    const top = bottom + segments.reach(segment, VIA);
    for (let layer = bottom; layer <= top && top > bottom; layer++) {
      const vias = layer > bottom && layer < top ? 2 : 1;
      addPitches(segments.x(segment), segments.y(segment), layer, sign * vias * VIA_PITCHES);
    }
  }
}

function addPitches(x: i32, y: i32, layer: i32, pitches: i32): void {
  atomic.add<i32>(setup.accessPitches.addressOf(counterAt(layer, grid.directionOf(layer), x, y)), pitches);
}

/** To the demands that `readDemand` gave for these lines. An edge that has wires gets half of what its two tiles take. */
export function addAccessLoad(layer: i32, firstLine: i32, lines: i32, tracksPerPitch: f64, demands: Doubles): void {
  const tiles = grid.tilesAlong(grid.directionOf(layer));
  const pitches = setup.accessPitches.from(counterAt(layer, grid.directionOf(layer), 0, 0) + firstLine * tiles);
  for (let edge = 0; edge < lines * tiles; edge++)
    if (demands[edge] > 0) demands[edge] += (tracksPerPitch * f64(pitches[edge] + pitches[edge + 1])) / 2;
}
