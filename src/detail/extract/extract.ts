// Makes a pin list of a window of a global routing. Each wire that crosses the border becomes a pin on a track there.

import { InputError } from "../../base/input-error.js";
import { appendTo } from "../../base/lists.js";
import { netName } from "../../design/netlist.js";
import { Reading } from "../../formats/reading.js";
import { readRoutedDesign } from "../../formats/routes/read-routes.js";
import type { DesignOptions } from "../../options/design-options.js";
import { MAX_REGION_LAYERS, type Problem } from "../model/region.js";
import type { Extraction } from "../summary.js";
import { lineOf, type NetCrossing, PinPlacer } from "./pin-placer.js";
import { DIRECTIONS, TrackGrid } from "./track-grid.js";
import { type Piece, type Place, piecesIn, type Window } from "./window.js";

const MOST_POINTS = 1 << 24;

export interface ExtractTask {
  readonly source: DesignOptions;
  readonly routes: string;
  readonly window: Window;
  readonly output: string;
}

export async function extract({
  source,
  routes,
  window,
  output,
}: ExtractTask): Promise<{ problem: Problem; extraction: Extraction }> {
  const reading = new Reading(source, [output]);
  reading.refuseAsOutput(routes, "the routing");
  const routed = await readRoutedDesign(reading, routes, ({ message, line }) =>
    reading.warnings.add("faulty routes", `${routes}:${line}: ${message}`),
  );
  const { grid, nets } = routed.design;
  if (window.right >= grid.width || window.top >= grid.height)
    throw new InputError(
      `the window must lie within the design's GCells, from 0,0 to ${grid.width - 1},${grid.height - 1}`,
    );
  if (grid.layers > MAX_REGION_LAYERS)
    throw new InputError(`a region has at most ${MAX_REGION_LAYERS} layers, and the design ${grid.layers}`);
  const pieces = piecesIn(routed, window);
  const bundles = bundlesOf(pieces);
  const tracks = new TrackGrid(
    grid,
    window,
    DIRECTIONS.map((direction) => tracksNeeded(pieces, bundles, direction)),
  );
  const [width, height] = DIRECTIONS.map((direction) => tracks.size(direction));
  if (width * height * grid.layers > MOST_POINTS)
    throw new InputError(
      `the window has ${width} by ${height} tracks, which is too many to route; choose a smaller one`,
    );
  const placer = new PinPlacer(tracks);
  const overflow = bundles.reduce((sum, bundle) => sum + placer.addBundle(bundle), 0);
  const blocked = tracks.blockedPoints().filter((point) => placer.isFree(point));
  // A net of one pin needs no wire, and keeps all others off its point.
  for (const [at, point] of blocked.entries()) placer.add(pieces.length + 1 + at, point);
  for (const [at, { pins }] of pieces.entries()) for (const pin of pins) placer.addCellPin(at + 1, pin);
  const count = (ends: (piece: Piece) => unknown[]): number =>
    pieces.reduce((sum, piece) => sum + ends(piece).length, 0);
  return {
    problem: { kind: "area", width, height, nets: placer.maker.nets() },
    extraction: {
      width,
      height,
      directions: tracks.directions,
      nets: pieces.map(({ net }) => netName(nets, net)),
      borderPins: count(({ crossings }) => crossings),
      cellPins: count(({ pins }) => pins),
      blockedPoints: blocked.length,
      overflow,
      warnings: reading.warnings.list(),
    },
  };
}

/** The crossings of one row or column of tiles on one layer, at both of its ends. */
function bundlesOf(pieces: readonly Piece[]): NetCrossing[][] {
  const bundles = new Map<string, NetCrossing[]>();
  for (const [at, { crossings, pins }] of pieces.entries()) {
    const ends = [...crossings, ...pins];
    for (const crossing of crossings) {
      const { direction, layer } = crossing;
      const meanLine = ends.reduce((sum, end) => sum + lineOf(end, direction), 0) / ends.length;
      appendTo(bundles, `${direction},${layer},${lineOf(crossing, direction)}`, { ...crossing, id: at + 1, meanLine });
    }
  }
  return [...bundles.values()];
}

/** Overflowing wires need a track too, and each cell pin a point away from its tile's edges. */
function tracksNeeded(pieces: readonly Piece[], bundles: readonly NetCrossing[][], direction: number): number {
  const pinsIn = new Map<string, Place[]>();
  for (const pin of pieces.flatMap(({ pins }) => pins)) appendTo(pinsIn, `${pin.x},${pin.y},${pin.layer}`, pin);
  const forPins = [...pinsIn.values()].map(({ length }) => 2 + Math.ceil(Math.sqrt(length)));
  const forWires = bundles.flatMap((bundle) =>
    [false, true].map(
      (isFar) => bundle.filter((entry) => entry.direction === direction && entry.isFar === isFar).length,
    ),
  );
  return [...forPins, ...forWires].reduce((most, each) => Math.max(most, each), 0);
}
