// How OpenROAD sees a layout's lengths: in its database units, with even tracks and square GCells.
import { grown } from "../../../design/shapes.js";
import type { Layout } from "../def/def-reader.js";
import { linesOnDie } from "../grid/tracks.js";
import type { TrackLayer } from "../lef/library.js";

/** Per micron. OpenROAD has no coarser ones, whatever the LEF says. */
const LEAST_DATABASE_UNITS = 1000;
const TRACKS_PER_TILE = 15;

/** In database units. */
export interface EvenTracks {
  readonly start: number;
  readonly step: number;
}

/** OpenROAD's database units in one of the DEF's. It refuses a DEF whose own are finer. */
export function databaseScaleOf({ technology: { library, unitsPerMicron } }: Layout): number {
  return Math.max(1, Math.max(LEAST_DATABASE_UNITS, library.databaseUnits ?? 0) / unitsPerMicron);
}

/** Several sets of tracks count as one, whose step is their span over their number. */
export function evenTracksOf(layout: Layout, layers: readonly TrackLayer[], layer: number): EvenTracks {
  const { die, tracks } = layout;
  const scale = databaseScaleOf(layout);
  const sets = tracks[layer];
  // Tracks beyond the die count too.
  const lines = sets.length > 1 ? linesOnDie(sets, grown(die, die.right - die.left, die.top - die.bottom)) : [];
  if (lines.length > 1)
    return { start: lines[0] * scale, step: Math.ceil((scale * (lines[lines.length - 1] - lines[0])) / lines.length) };
  const start = sets[0]?.start ?? layers[layer].tracks[0] ?? 0;
  return { start: start * scale, step: Math.ceil(scale * (sets[0]?.step || layers[layer].pitch)) };
}

/** In layout units: by the median pitch of the second to fourth layers, or by the top layer for wires if that is lower. */
export function openroadTileSide(layout: Layout, layers: readonly TrackLayer[], topLayer: number): number {
  const wanted = topLayer < 3 ? [topLayer] : [1, 2, 3];
  const withTracks = wanted.filter((layer) => layers[layer].tracks.length > 0);
  const steps = (withTracks.length > 0 ? withTracks : wanted).map((layer) => evenTracksOf(layout, layers, layer).step);
  const step = steps.sort((one, other) => one - other)[steps.length >> 1];
  return (TRACKS_PER_TILE * (step - (step % 2) || 1)) / databaseScaleOf(layout);
}
