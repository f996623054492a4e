import { countBelow, countUpTo, nearestTile, tileCentre } from "../../design/borders.js";
import { capacityPlane, type Grid, HORIZONTAL, tilesAlong } from "../../design/grid.js";
import { forEachCoveredStretch, type Rectangles } from "../../design/shapes.js";
import type { TrackLayer } from "./library.js";

/** A wire at exactly the least spacing from an obstruction is allowed. */
const HAIR = 1 / 4096;

/**
 * Gives each edge of a layer the tracks of its row or column that no obstruction takes there, and returns
 * the tiles, row by row, in which not one track has room for a via.
 *
 * An obstruction takes a track from the tile boundaries that it crosses. One that crosses none takes it
 * from the nearest, so that no wire is planned through it, while a pin beside it can still be reached.
 */
export function openTracks(grid: Grid, index: number, layer: TrackLayer, obstructions: Rectangles): number[] {
  const { direction } = layer;
  const along = grid.borders[direction];
  const steps = tilesAlong(grid, direction);
  const plane = capacityPlane(grid, index, direction);
  const { lines, laneOf, tracksInLane } = linesOf(grid, layer);
  for (const [lane, tracks] of tracksInLane.entries()) plane.fill(tracks, lane * steps, (lane + 1) * steps - 1);

  const reach = layer.spacing + layer.width / 2;
  const lastTaken = new Int32Array(lines.length);
  const linesCovering = new Int32Array(plane.length);
  const blockedTiles: number[] = [];
  forEachCoveredStretch(
    obstructions,
    { lines, direction, reach: reach - HAIR, gap: 2 * reach - HAIR },
    (line, from, to) => {
      const lane = laneOf[line];
      const first = countBelow(along, from);
      const last = countUpTo(along, to) - 1;
      const nearest = from - along[last] < along[first] - to ? last : first;
      const end = Math.min(steps - 1, first <= last ? last : nearest);
      for (let boundary = Math.max(lastTaken[line] + 1, first <= last ? first : nearest); boundary <= end; boundary++) {
        if (tracksInLane[lane] > 0) plane[lane * steps + boundary - 1]--;
        lastTaken[line] = boundary;
      }
      const lastCovered = countUpTo(along, to + reach) - 2;
      for (let step = countBelow(along, from - reach); step <= lastCovered; step++) {
        if (++linesCovering[lane * steps + step] === Math.max(1, tracksInLane[lane]))
          blockedTiles.push(direction === HORIZONTAL ? lane * grid.width + step : step * grid.width + lane);
      }
    },
  );
  return blockedTiles;
}

/** The tracks, and a line through the middle of each row or column that has none, to tell if a via can pass there. */
function linesOf(
  grid: Grid,
  { direction, tracks }: TrackLayer,
): { lines: Float64Array; laneOf: Int32Array; tracksInLane: Int32Array } {
  const across = grid.borders[direction ^ 1];
  const tracksInLane = new Int32Array(across.length - 1);
  for (const track of tracks) tracksInLane[nearestTile(across, track)]++;
  const middles = [...tracksInLane.keys()]
    .filter((lane) => tracksInLane[lane] === 0)
    .map((lane) => tileCentre(across, lane));
  const lines = new Float64Array(tracks.length + middles.length);
  lines.set(tracks);
  lines.set(middles, tracks.length);
  lines.sort();
  return { lines, laneOf: Int32Array.from(lines, (line) => nearestTile(across, line)), tracksInLane };
}
