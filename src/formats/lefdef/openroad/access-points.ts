// Reads the points at which OpenROAD's `pin_access` means to reach the pins. docs/formats.md has the format.
import type { Warnings } from "../../../base/warnings.js";
import { nearestTile } from "../../../design/borders.js";
import type { GridShape } from "../../../design/grid.js";
import { ChosenField, NO_COMPONENT, NOT_CHOSEN } from "../../../wasm/generated/constants.js";
import { NOT_FOUND } from "../../text/name-index.js";
import type { Scanner } from "../../text/scanner.js";
import type { IoPin } from "../def/def-pins.js";
import type { Layout } from "../def/def-reader.js";
import { pinKey } from "../lef/library.js";
import type { Connections } from "../pins/net-edits.js";
import type { Master } from "../technology.js";
import { databaseScaleOf } from "./units-and-tracks.js";

/** In layout units. */
interface AccessPoint {
  readonly x: number;
  readonly y: number;
  readonly layer: number;
}

/** An I/O pin, or a number for a component's pin. */
type PinKey = IoPin | number;

/** Per pin of the nets, its `ChosenField`s. */
export function readAccessPoints(
  scanner: Scanner,
  { layout, connections, grid }: { layout: Layout; connections: Connections; grid: GridShape },
  warnings: Warnings,
): Float64Array {
  const listed = readLines(scanner, layout, warnings);
  const { componentOfPin, numberOfPin } = connections.nets;
  const chosen = new Float64Array(ChosenField.count * numberOfPin.length).fill(NOT_CHOSEN);
  for (let pin = 0; pin < numberOfPin.length; pin++) {
    const [component, number] = [componentOfPin.values[pin], numberOfPin.values[pin]];
    const key =
      component === NO_COMPONENT
        ? connections.terminals[number].ioPin
        : keyOf(layout, component, masterOf(layout, component).pins[number].name);
    const points = key === undefined ? undefined : listed.get(key);
    if (!points) continue;
    const { x, y, layer } = points.length === 1 ? points[0] : inCommonestTile(points, grid);
    chosen.set([x, y, layer], ChosenField.count * pin);
  }
  return chosen;
}

function readLines(scanner: Scanner, layout: Layout, warnings: Warnings): Map<PinKey, AccessPoint[]> {
  const scale = databaseScaleOf(layout);
  const listed = new Map<PinKey, AccessPoint[]>();
  for (; scanner.nextLine(); scanner.endLine()) {
    const owner = scanner.text("a component's name, or PIN");
    const component = layout.componentIndex.findHoweverEscaped(lastWordOf(scanner));
    const name = scanner.text("a pin's name");
    const pin = pinKey(lastWordOf(scanner).toString("latin1"), layout.busBits);
    const layer = readLayer(scanner, layout);
    const [x, y] = ["the point's x", "the point's y"].map((what) => scanner.coordinate(what) / scale);
    const key = owner === "PIN" ? layout.ioPins.get(pin) : keyOf(layout, component, pin);
    if (key === undefined)
      warnings.add("access points of unknown pins", `${scanner.place()}: the design has no pin ${name} of ${owner}`);
    else if (listed.get(key)?.push({ x, y, layer }) === undefined) listed.set(key, [{ x, y, layer }]);
  }
  if (listed.size === 0)
    warnings.add("no access points", `${scanner.path}: it has no access point, so all pins are placed by their shapes`);
  return listed;
}

function readLayer(scanner: Scanner, { technology }: Layout): number {
  const name = scanner.text("a layer's name");
  const token = lastWordOf(scanner).toString("latin1");
  const layer = technology.library.layerNames.has(token) ? technology.layerNearest(token) : -1;
  return layer >= 0 ? layer : scanner.fail(`${name} is no routing layer`);
}

function lastWordOf({ bytes, wordStart, wordEnd }: Scanner): Buffer {
  return bytes.subarray(wordStart, wordEnd);
}

function masterOf({ technology, components }: Layout, component: number): Master {
  return technology.masterOf(components.cells.values[component]);
}

function keyOf(layout: Layout, component: number, pin: string): number | undefined {
  const number = component === NOT_FOUND ? undefined : masterOf(layout, component).pinNumbers.get(pin);
  return number === undefined ? undefined : number * layout.components.names.count + component;
}

/** As OpenROAD chooses: of GCells with equally many, the first on the lowest layer. */
function inCommonestTile(points: readonly AccessPoint[], { borders: [columns, rows] }: GridShape): AccessPoint {
  const tileOf = ({ x, y, layer }: AccessPoint): string =>
    [nearestTile(columns, x), nearestTile(rows, y), layer].join();
  const counts = new Map<string, number>();
  for (const tile of points.map(tileOf)) counts.set(tile, (counts.get(tile) ?? 0) + 1);
  const countAt = (point: AccessPoint): number => counts.get(tileOf(point)) ?? 0;
  return points.reduce((best, point) =>
    (countAt(point) - countAt(best) || best.layer - point.layer) > 0 ? point : best,
  );
}
