// Writes a layout where the kernels find it. kernels/read/placement.ts describes the tables.

import { Column } from "../../base/columns.js";
import type { Design, LayoutScale } from "../../design/design.js";
import type { GridShape } from "../../design/grid.js";
import { between, type Shape } from "../../design/shapes.js";
import { newStruct } from "../../wasm/allocation.js";
import { MAX_LAYERS, PinFlag } from "../../wasm/generated/constants.js";
import { PLACEMENT_STRUCT, type PlacementFields, TRACK_SET_STRUCT } from "../../wasm/generated/structs.js";
import { ABSENT, type Values, type View } from "../../wasm/struct.js";
import type { ReadingSpace } from "../kernels/reading-space.js";
import type { Layout } from "./def/def-reader.js";
import { marginsOf, pushShape } from "./grid/obstructions.js";
import { type Cell, endsClockTree, type TrackLayer } from "./lef/library.js";
import { evenTracksOf } from "./openroad/units-and-tracks.js";
import type { Connections } from "./pins/net-edits.js";
import type { Master, MasterPin, Metal, Technology } from "./technology.js";

/** Two words of layers, and its share of the index of the metal. */
const BYTES_PER_TILE = 16;

export interface PlacementSource {
  readonly layout: Layout;
  readonly connections: Connections;
  readonly grid: GridShape;
  readonly layers: readonly TrackLayer[];
  readonly ranges: Design["ranges"];
  readonly scale: LayoutScale;
  /** From `readAccessPoints`. */
  readonly chosenPoints: Float64Array | undefined;
  /** The core cells' metal below this layer is left out. */
  readonly firstLayer: number;
  readonly takesClockLeavesAsSignals: boolean;
}

/** The most that the tables and the kernels' work take of a heap that holds none of the layout yet. */
export function bytesForPlacement({
  layout: { components, obstructions },
  connections: { nets },
  grid,
  chosenPoints,
}: PlacementSource): number {
  const columns = [
    components.cells,
    components.poses,
    obstructions.shapes,
    nets.traits,
    nets.rules,
    nets.pinEnd,
    nets.componentOfPin,
    nets.numberOfPin,
  ];
  const bytes = columns.reduce((sum, { values, length }) => sum + values.BYTES_PER_ELEMENT * length, 0);
  return 2 * bytes + (chosenPoints?.byteLength ?? 0) + BYTES_PER_TILE * grid.width * grid.height;
}

export function writePlacement(space: ReadingSpace, source: PlacementSource): View<PlacementFields> {
  const { layout, connections, grid, layers, ranges, scale, chosenPoints, firstLayer, takesClockLeavesAsSignals } =
    source;
  const { components, technology, obstructions } = layout;
  const { nets } = connections;
  const held = <Values extends Int32Array | Float64Array>({ values, length }: Column<Values>) =>
    space.addressOf(values, length);
  const cells = technology.cellsAmong(components.cells.values, components.names.count);
  const masters = new Map(cells.map((cell) => [cell, technology.masterOf(cell)]));
  const [topSignalLayer, topClockLayer] = ranges.map(({ high }) => highestWithTracks(layers, high));
  const trackSets = layers.map(({ direction, width, spacing, tracks }, layer) => {
    const { start, step } = evenTracksOf(layout, layers, layer);
    const even = { evenStart: start, evenStep: layer <= Math.max(topSignalLayer, topClockLayer) ? step : 0 };
    return newStruct(space.heap, TRACK_SET_STRUCT, { direction, width, spacing, tracks: space.places(tracks), ...even })
      .address;
  });
  const [columns, rows] = grid.borders.map((borders) => space.places(borders));
  return newStruct(space.heap, PLACEMENT_STRUCT, {
    ...{ columns, rows, layers: layers.length, trackSets: space.addressOf(Int32Array.from(trackSets)) },
    ...{ componentCount: components.names.count, cells: held(components.cells), poses: held(components.poses) },
    ...tabulatePins(space, technology, masters, connections),
    ...tabulateMetal(space, technology, masters, firstLayer),
    ...{ obstructions: held(obstructions.shapes), obstructionsEnd: obstructions.shapes.length },
    ...{
      blockedLayers: ABSENT,
      closedLayers: ABSENT,
      metalIndex: ABSENT,
      hasBlockedLayers: false,
      takesClockLeavesAsSignals,
    },
    bottomLayer: Math.min(...ranges.map(({ low }) => low)),
    ...{ topSignalLayer, topClockLayer, databaseScale: scale.databaseScale },
    openroadTileSide: scale.openroadTile.isUsed ? scale.openroadTile.side : 0,
    chosenPoints: chosenPoints ? space.addressOf(chosenPoints) : ABSENT,
    outlines: tabulateOutlines(space, technology),
    ...{ traits: held(nets.traits), rules: held(nets.rules), pinEnd: held(nets.pinEnd) },
    ...{ componentOfPin: held(nets.componentOfPin), numberOfPin: held(nets.numberOfPin) },
  });
}

function highestWithTracks(layers: readonly TrackLayer[], limit: number): number {
  const highest = layers.findLastIndex(({ tracks }, layer) => layer <= limit && tracks.length > 0);
  return highest < 0 ? limit : highest;
}

type Tables<Names extends keyof Values<PlacementFields>> = Pick<PlacementFields, Names>;

function tabulatePins(
  space: ReadingSpace,
  technology: Technology,
  masters: ReadonlyMap<number, Master>,
  { terminals }: Connections,
): Tables<
  "firstPinOfCell" | "firstTerminal" | "terminalEnd" | "pinFlags" | "pinShapeStart" | "pinShapes" | "wholePin"
> {
  const firstPinOfCell = new Int32Array(technology.cells.length + 1);
  const [flags, starts, wholePin]: number[][] = [[], [0], []];
  const shapes = new Column<Float64Array>(new Float64Array(0));
  const addPin = (pinFlags: number, own: readonly Shape[]): number => {
    for (const shape of own) pushShape(shapes, shape, shape.layer);
    starts.push(shapes.length);
    wholePin.push(flags.length);
    return flags.push(pinFlags) - 1;
  };
  /** The ports that must each be reached, by the pins that they belong to. */
  const portsOfPin = new Map<object, { entries: number[]; shapes: readonly Shape[] }>();
  const notePort = (entry: number, pin: object, allShapes: () => readonly Shape[]): void => {
    if (!portsOfPin.has(pin)) portsOfPin.set(pin, { entries: [], shapes: allShapes() });
    portsOfPin.get(pin)?.entries.push(entry);
  };
  for (const [number, cell] of technology.cells.entries()) {
    for (const pin of masters.get(number)?.pins ?? []) {
      const { shapes: own, bounds, allPorts } = pin;
      const entry = addPin(flagsOf(cell, pin), bounds ? [bounds, ...own] : own);
      if (allPorts) notePort(entry, allPorts, () => allPorts);
    }
    firstPinOfCell[number + 1] = flags.length;
  }
  const firstTerminal = flags.length;
  for (const { shapes: own, ioPin } of terminals) {
    const entry = addPin(PinFlag.isBeyondCore | (ioPin ? PinFlag.isIoPin : 0), own);
    if (ioPin && ioPin.ports.length > 1) notePort(entry, ioPin, () => ioPin.ports.flat());
  }
  for (const { entries, shapes: all } of portsOfPin.values()) {
    const whole = addPin(flags[entries[0]] & ~PinFlag.hasBounds, all);
    for (const entry of entries) wholePin[entry] = whole;
  }
  return {
    firstTerminal,
    terminalEnd: firstTerminal + terminals.length,
    firstPinOfCell: space.addressOf(firstPinOfCell),
    pinFlags: space.addressOf(Int32Array.from(flags)),
    pinShapeStart: space.addressOf(Int32Array.from(starts)),
    pinShapes: space.addressOf(shapes.values, shapes.length),
    wholePin: space.addressOf(Int32Array.from(wholePin)),
  };
}

function flagsOf(cell: Cell, { name, bounds, isOffLayers, isSupply, reachesOutline }: MasterPin): number {
  return (
    (cell.isMacro ? PinFlag.isBeyondCore : 0) |
    (cell.isBlock ? PinFlag.isOnBlock : 0) |
    (cell.isPad ? PinFlag.isOnPad : 0) |
    (endsClockTree(cell, name) ? PinFlag.endsClockTree : 0) |
    (isOffLayers ? PinFlag.isOffLayers : 0) |
    (isSupply ? PinFlag.isSupply : 0) |
    (reachesOutline ? PinFlag.reachesOutline : 0) |
    (bounds ? PinFlag.hasBounds : 0)
  );
}

function tabulateOutlines(space: ReadingSpace, technology: Technology): PlacementFields["outlines"] {
  const outlines = new Column<Float64Array>(new Float64Array(0));
  for (const { width, height } of technology.cells)
    pushShape(outlines, between(0, 0, technology.scaled(width), technology.scaled(height)), 0);
  return space.addressOf(outlines.values, outlines.length);
}

function tabulateMetal(
  space: ReadingSpace,
  technology: Technology,
  masters: ReadonlyMap<number, Master>,
  firstLayer: number,
): Tables<"metalStart" | "metal" | "metalLayers"> {
  const start = new Int32Array(technology.cells.length + 1);
  const layerBits = new Int32Array(technology.cells.length);
  const metal = new Column<Float64Array>(new Float64Array(0));
  for (const cell of layerBits.keys()) {
    const add = (shape: Metal, isPin: boolean): void => {
      if (shape.layer < firstLayer && !technology.cells[cell].isMacro) return;
      layerBits[cell] |= 1 << shape.layer;
      pushShape(metal, shape, shape.layer + (isPin ? MAX_LAYERS : 0));
      for (const margin of marginsOf(shape, technology.layers[shape.layer])) metal.push(margin);
    };
    for (const shape of masters.get(cell)?.obstructions ?? []) add(shape, false);
    for (const shape of masters.get(cell)?.pinMetal ?? []) add(shape, true);
    start[cell + 1] = metal.length;
  }
  return {
    metalStart: space.addressOf(start),
    metal: space.addressOf(metal.values, metal.length),
    metalLayers: space.addressOf(layerBits),
  };
}
