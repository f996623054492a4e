import { sharedBytes, sharedInts } from "../../base/arrays.js";
import { type Circuit, NO_CELL, type PinKind } from "../../design/circuit.js";
import { NO_COMPONENT } from "../../wasm/generated/constants.js";
import type { Layout } from "./def/def-reader.js";
import { endsClockTree } from "./lef/library.js";
import type { Connections } from "./pins/net-edits.js";

export function circuitOf(
  { technology, components, divider, busBits }: Layout,
  { nets, terminals }: Connections,
): Circuit {
  const { names, cells } = components;
  const kinds: PinKind[] = terminals.map(({ ioPin }) => ({
    name: ioPin?.name ?? "",
    direction: ioPin?.direction,
    isClock: false,
  }));
  const firstKind = new Int32Array(technology.cells.length);
  const isSequentialType = new Uint8Array(technology.cells.length);
  for (const type of technology.cellsAmong(cells.values, names.count)) {
    const { cell, pins } = technology.masterOf(type);
    const own = pins.map(({ name }) => ({
      name,
      direction: cell.pins.get(name)?.direction,
      isClock: !cell.isPad && endsClockTree(cell, name),
    }));
    firstKind[type] = kinds.length;
    isSequentialType[type] = Number(cell.isBlock || own.some(({ isClock }) => isClock));
    for (const kind of own) kinds.push(kind);
  }
  const isSequential = sharedBytes(names.count);
  for (let cell = 0; cell < names.count; cell++) isSequential[cell] = isSequentialType[cells.values[cell]];
  const [cellOfPin, kindOfPin] = [sharedInts(nets.numberOfPin.length), sharedInts(nets.numberOfPin.length)];
  for (let pin = 0; pin < cellOfPin.length; pin++) {
    const component = nets.componentOfPin.values[pin];
    const isPort = component === NO_COMPONENT;
    cellOfPin[pin] = isPort ? NO_CELL : component;
    kindOfPin[pin] = nets.numberOfPin.values[pin] + (isPort ? 0 : firstKind[cells.values[component]]);
  }
  const { metals } = technology.library;
  return { cells: names, isSequential, kinds, cellOfPin, kindOfPin, metals, divider, busBits };
}
