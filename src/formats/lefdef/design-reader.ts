import { InputError } from "../../base/input-error.js";
import { nameAt } from "../../base/names.js";
import type { Warnings } from "../../base/warnings.js";
import { chooseRanges, isInSomeRange } from "../../controls/layer-ranges.js";
import { type Design, rangesFrom } from "../../design/design.js";
import { createGrid, type GridShape, shapeInTracks } from "../../design/grid.js";
import type { Shape } from "../../design/shapes.js";
import { NOT_PLACED } from "../../wasm/generated/constants.js";
import type { DesignFile, Reading } from "../reading.js";
import type { OpenroadUnits } from "../routes/route-segments.js";
import type { Scanner } from "../text/scanner.js";
import { circuitOf } from "./circuit.js";
import { poseOf } from "./def/def-components.js";
import { Layout } from "./def/def-reader.js";
import { readPlacement } from "./def/placement-reader.js";
import { stripsInside } from "./geometry.js";
import { withCapacity } from "./grid/capacity.js";
import { areSame, requireRoom, type Tilings, tilingsOf } from "./grid/tiles.js";
import { layTracks } from "./grid/tracks.js";
import { readLef } from "./lef/lef-reader.js";
import type { TrackLayer } from "./lef/library.js";
import { Library } from "./lef/library.js";
import { MovingComponents } from "./moving-components.js";
import { readAccessPoints } from "./openroad/access-points.js";
import { databaseScaleOf, openroadTileSide } from "./openroad/units-and-tracks.js";
import { gatherConnections } from "./pins/connections.js";
import { putNetsOnTiles } from "./pins/nets-on-tiles.js";
import { bytesForPlacement, writePlacement } from "./placement-tables.js";
import { describeUnknownLayer, placed, UNKNOWN_LAYERS } from "./technology.js";
import { readable, Tokens } from "./tokens.js";

/** Lets the caller choose the tiles' borders, once the die is known. */
export type Retiling = (tilings: Tilings, units: OpenroadUnits) => Promise<GridShape["borders"]>;

export async function readLefDef(def: Scanner, reading: Reading, retile: Retiling): Promise<DesignFile> {
  const layout = await new Layout(new Tokens(def, reading.warnings), readLibrary(def.path, reading), reading).read();
  const { placement: placementPath } = reading.options;
  if (placementPath !== undefined)
    reading.scan(placementPath, (scanner) => readPlacement(scanner, layout, reading.warnings));
  const layers = layTracks(layout);
  const layerNames = layers.map(({ name }) => name);
  const directions = layers.map(({ direction }) => direction);
  // The first layer is left to the cells' pins, if the others can do without it.
  const ranges = rangesFrom(new Set(directions.slice(1)).size === 2 ? 1 : 0, layers.length);
  const inUse = chooseRanges({ layers: layers.length, layerNames }, ranges[0], reading.options);
  const databaseScale = databaseScaleOf(layout);
  const side = openroadTileSide(layout, layers, inUse[0].high);
  const tilings = tilingsOf(layout, layers.length, side, reading);
  const borders = await retile(tilings, { databaseScale, openroadTile: { side } });
  const scale = {
    unitsPerMicron: layout.technology.unitsPerMicron,
    trackPitch: layers.map(({ pitch }) => pitch),
    databaseScale,
    openroadTile: { side, isUsed: areSame(borders, tilings.openroad) },
    bordersOfRevision6: tilings.ofRevision6,
  };
  const shape = { ...shapeInTracks(borders, layers.length), layerNames, directions };
  requireRoom(layout, shape.width, shape.height, shape.layers);
  warnOfUnknownLayers(layout, reading.warnings);
  const connections = await gatherConnections(layout, shape, reading);
  if (reading.keepsCircuit) reading.describeCircuit = () => circuitOf(layout, connections);
  obstructBeyondOutline(layout);
  // Cells have most of their shapes on the first layer, which no via passes through.
  const firstLayer = isInSomeRange(inUse, 0) ? 0 : 1;
  const takesClockLeavesAsSignals = reading.options.clockLeavesAsSignals ?? false;
  const { accessPoints } = reading.options;
  const onTiles = { layout, connections, grid: shape };
  const chosenPoints =
    accessPoints === undefined
      ? undefined
      : reading.scan(accessPoints, (scanner) => readAccessPoints(scanner, onTiles, reading.warnings));
  const source = { ...onTiles, layers, ranges: inUse, scale, chosenPoints, firstLayer, takesClockLeavesAsSignals };
  const { components } = layout;
  const space = reading.space.withRoom(bytesForPlacement(source));
  // So that the kernels see the cells move.
  components.poses.values = space.inHeap(components.poses.values, components.poses.length);
  const placement = writePlacement(space, source);
  const moving = reading.keepsCells ? new MovingComponents(layout) : undefined;
  const layOut = async (warnings: Warnings, haveCellsMoved = true): Promise<DesignFile> => {
    const plan = { layers, firstLayer, threads: reading.threads.count, earlier: moving?.earlier };
    const grid = await withCapacity(space, placement, createGrid(shape), plan);
    moving?.noteCounted(shape, grid);
    const { nets, rules, ownTracks } = await putNetsOnTiles(space, placement.address, source, {
      grid,
      warnings,
      haveCellsMoved,
    });
    warnOfUnplacedComponents(layout, warnings);
    warnOfMissingTracks(layout, layers, inUse, warnings);
    const macroObstructions = reading.options.macroHalo ? obstructionsOfMacros(layout, firstLayer) : [];
    return {
      design: { format: "lefdef", name: layout.name, grid, nets, rules, ranges, scale },
      macroObstructions,
      ownTracks,
    };
  };
  return {
    ...(await layOut(reading.warnings, placementPath !== undefined)),
    cells: moving && Object.assign(moving, { layOut }),
  };
}

function readLibrary(defPath: string, reading: Reading): Library {
  const { lef = [] } = reading.options;
  if (lef.length === 0)
    throw new InputError(`${defPath}: a DEF file needs its technology and cells; give each with --lef`);
  const library = new Library();
  for (const path of lef)
    reading.scan(path, (scanner) => readLef(new Tokens(scanner, reading.warnings), library, reading.warnings));
  if (library.routingLayers.length === 0)
    throw new InputError(`${lef.join(", ")}: no routing layer is defined; give the technology with --lef too`);
  return library;
}

function warnOfUnknownLayers({ components, technology, tokens }: Layout, warnings: Warnings): void {
  for (const number of technology.cellsAmong(components.cells.values, components.names.count)) {
    const { cell, unknownLayers } = technology.masterOf(number);
    for (const name of unknownLayers) {
      const place = tokens.place(components.lines.values[components.cells.values.indexOf(number)]);
      warnings.add(UNKNOWN_LAYERS, `${place}: ${describeUnknownLayer(name, ` of cell ${readable(cell.name)}`)}`);
    }
  }
}

function warnOfUnplacedComponents({ components, tokens }: Layout, warnings: Warnings): void {
  const { names, lines, poses } = components;
  for (let component = 0; component < names.count; component++) {
    if (poses.values[3 * component + 2] !== NOT_PLACED) continue;
    const message = `${tokens.place(lines.values[component])}: component ${nameAt(names, component)} is not placed`;
    warnings.add("components that are not placed", message);
  }
}

function obstructionsOfMacros({ components, technology }: Layout, firstLayer: number): Shape[] {
  const shapes: Shape[] = [];
  for (let component = 0; component < components.names.count; component++) {
    const { cell, obstructions } = technology.masterOf(components.cells.values[component]);
    const pose = cell.isMacro && poseOf(components, component);
    if (pose) for (const own of obstructions) if (own.layer >= firstLayer) shapes.push(placed(own, pose));
  }
  return shapes;
}

function obstructBeyondOutline({ die, dieOutline, obstructions, technology }: Layout): void {
  if (dieOutline.length === 2) return;
  const { left, bottom, right, top } = die;
  for (const strip of stripsInside(dieOutline, [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ]))
    for (const layer of technology.layers.keys()) obstructions.add({ ...strip, layer });
}

function warnOfMissingTracks(
  { diePlace }: Layout,
  layers: readonly TrackLayer[],
  inUse: Design["ranges"],
  warnings: Warnings,
): void {
  for (const [layer, { name, tracks }] of layers.entries()) {
    if (tracks.length === 0 && isInSomeRange(inUse, layer))
      warnings.add("layers without tracks", `${diePlace}: ${name} has no tracks on the die, so it gets no wires`);
  }
}
