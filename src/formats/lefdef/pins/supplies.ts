// Supply nets and special nets: which of their pins are left to the power grid, and which are routed to its metal.
import { ALREADY_WIRED, SUPPLY, UNKNOWN_TO_OPENROAD } from "../../../design/netlist.js";
import { NO_COMPONENT } from "../../../wasm/generated/constants.js";
import { NOT_FOUND } from "../../text/name-index.js";
import type { Piece } from "../def/def-wiring.js";
import type { ShapeRange } from "../grid/obstructions.js";
import type { NetEdits, Pin } from "./net-edits.js";
import { groupsOf } from "./touching.js";

export function tieToSupplies(edits: NetEdits): void {
  const special = new Map([...edits.layout.specialWiring].map(([name, metal]) => [edits.netNamed(name), metal]));
  const tied = new Set([...special.keys(), ...netsWithSupplies(edits)]);
  for (const net of Int32Array.from(tied).sort()) if (net !== NOT_FOUND) tie(edits, net, special.get(net) ?? []);
}

/** By their USE, or by a cell's supply pin. */
function netsWithSupplies(edits: NetEdits): number[] {
  const { technology, components } = edits.layout;
  const { traits, pinEnd, componentOfPin, numberOfPin, names } = edits.nets;
  const supplyPins = technology.cells.map(({ pins }) => Uint8Array.from(pins.values(), (pin) => Number(pin.isSupply)));
  const [cells, owners, numbers] = [components.cells.values, componentOfPin.values, numberOfPin.values];
  const found: number[] = [];
  for (let net = 0, pin = 0; net < names.count; net++) {
    let isSupply = traits.values[net] & SUPPLY;
    for (; pin < pinEnd.values[net]; pin++)
      if (owners[pin] !== NO_COMPONENT) isSupply |= supplyPins[cells[owners[pin]]][numbers[pin]];
    if (isSupply) found.push(edits.firstListed(net));
  }
  return found;
}

/**
 * Signal pins on a supply or a special net are routed to its metal, which is taken to be in one piece. Supply pins are left
 * to the power grid.
 */
function tie(edits: NetEdits, net: number, metal: readonly ShapeRange[]): void {
  const { traits, lines } = edits.nets;
  traits.values[net] |= UNKNOWN_TO_OPENROAD;
  const pins = edits.pinsOf(net);
  const hasSupply = pins.some((pin) => isSupply(edits, pin));
  // A well's pin often has no USE.
  const ties = pins.filter((pin) => !isSupply(edits, pin) && !(hasSupply && isOffLayers(edits, pin)));
  const supplies = (): Piece[] => pins.filter((pin) => isSupply(edits, pin)).map((pin) => shapesOfSupply(edits, pin));
  const wiring = ties.length === 0 ? [] : metal.flatMap((range) => edits.layout.obstructions.shapesIn(range));
  const shapes = wiring.length > 0 || ties.length === 0 ? wiring : supplies().flat();
  if (shapes.length > 0) {
    traits.values[net] &= ~SUPPLY;
    const apart = pinsApartFrom(edits, shapes, ties);
    if (apart.length === 0) traits.values[net] |= ALREADY_WIRED;
    edits.edited.set(net, apart);
    edits.addTerminal(net, { name: "(special wiring)", line: lines.values[net], shapes });
  } else if (ties.length === 0) traits.values[net] |= SUPPLY;
  else if (traits.values[net] & SUPPLY)
    edits.warn(
      net,
      "ties without a supply",
      "is a supply that has no metal yet, so its signal pins are not tied to it",
    );
}

/** Without the pins of macros and of the die that touch the metal. Cells may yet move off it. */
function pinsApartFrom(edits: NetEdits, metal: Piece, pins: readonly Pin[]): Pin[] {
  const { technology, components } = edits.layout;
  const outer = pins.filter(
    ([owner]) => owner === NO_COMPONENT || technology.cells[components.cells.values[owner]].isMacro,
  );
  const [ofMetal, ...groups] = outer.length > 0 ? groupsOf([metal, ...outer.map((pin) => edits.shapesOf(pin))]) : [];
  const joined = new Set(outer.filter((_, at) => groups[at] === ofMetal));
  return pins.filter((pin) => !joined.has(pin));
}

function isOffLayers(edits: NetEdits, pin: Pin): boolean {
  return pin[0] !== NO_COMPONENT && (edits.masterPinOf(pin).isOffLayers || edits.masterPinOf(pin).shapes.length === 0);
}

function isSupply(edits: NetEdits, pin: Pin): boolean {
  return (pin[0] === NO_COMPONENT ? edits.ioPins[pin[1]] : edits.masterPinOf(pin))?.isSupply ?? false;
}

function shapesOfSupply(edits: NetEdits, pin: Pin): Piece {
  if (pin[0] === NO_COMPONENT) return edits.ioPins[pin[1]].ports.flat();
  return isOffLayers(edits, pin) ? [] : edits.shapesOf(pin);
}
