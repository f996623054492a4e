// Gathers all that must be joined, from every place in which LEF and DEF can say so. What NETS lists for a net stays its
// first pins.
import { nameAt } from "../../../base/names.js";
import { countUpTo } from "../../../design/borders.js";
import type { GridShape } from "../../../design/grid.js";
import { NO_COMPONENT } from "../../../wasm/generated/constants.js";
import type { Reading } from "../../reading.js";
import { NameIndex, NOT_FOUND } from "../../text/name-index.js";
import type { IoPin } from "../def/def-pins.js";
import type { Layout } from "../def/def-reader.js";
import type { Piece } from "../def/def-wiring.js";
import type { Cell } from "../lef/library.js";
import { USUAL_RULE } from "../technology.js";
import { bytesOfToken, readable } from "../tokens.js";
import { addNet, type Connections, NetEdits, type Pin, portOf } from "./net-edits.js";
import { followWiring } from "./own-wires.js";
import { tieToSupplies } from "./supplies.js";

export async function gatherConnections(
  layout: Layout,
  grid: GridShape,
  { space, warnings }: Reading,
): Promise<Connections> {
  const { nets, technology } = layout;
  const edits = new NetEdits(layout, await space.indexNames(nets.names), warnings);
  for (const [net, pins] of nets.virtualPins)
    for (const pin of pins) if (pin.shapes.length > 0) edits.addTerminal(net, pin);
  if (edits.index.firstRepeat !== NOT_FOUND) mergeRepeatedNets(edits);
  addIoPins(edits);
  if (technology.cells.some(hasPinsToJoin)) addPinsToJoin(edits);
  tieToSupplies(edits);
  for (const [net, wiring] of nets.wiring) followWiring(edits, net, wiring, grid);
  return edits.finish();
}

function mergeRepeatedNets(edits: NetEdits): void {
  const { names, traits, rules, wiring } = edits.nets;
  const merged = new Map<number, { pins: Pin[]; pieces: Piece[] }>();
  for (let net = 0; net < names.count; net++) {
    const first = edits.index.find(names.bytes, names.start[net], names.start[net + 1]);
    if (first === net) continue;
    edits.warn(net, "nets listed twice", "is listed a second time, and both are taken as one");
    const whole = merged.get(first) ?? { pins: edits.pinsOf(first), pieces: [...(wiring.get(first) ?? [])] };
    merged.set(first, whole);
    for (const pin of edits.pinsOf(net)) whole.pins.push(pin);
    for (const piece of wiring.get(net) ?? []) whole.pieces.push(piece);
    wiring.delete(net);
    edits.edited.set(net, []);
    edits.dropped.add(net);
    traits.values[first] |= traits.values[net];
    rules.values[first] ||= rules.values[net];
  }
  for (const [net, { pins, pieces }] of merged) {
    edits.edited.set(net, [...new Map(pins.map((pin) => [pin.join(), pin])).values()]);
    if (pieces.length > 0) wiring.set(net, pieces);
  }
}

/** Those that only their `+ NET` assigns, and every further port. */
function addIoPins(edits: NetEdits): void {
  const { nets, ioPins } = edits;
  const netOfPin = new Int32Array(ioPins.length).fill(NOT_FOUND);
  const owners = nets.componentOfPin.values.subarray(0, nets.componentOfPin.length);
  const pinEnd = nets.pinEnd.values.subarray(0, nets.names.count);
  for (let pin = owners.indexOf(NO_COMPONENT); pin >= 0; pin = owners.indexOf(NO_COMPONENT, pin + 1)) {
    const net = countUpTo(pinEnd, pin);
    netOfPin[nets.numberOfPin.values[pin]] = edits.firstListed(net);
  }
  addNetsOfPinsAlone(
    edits,
    ioPins.filter(({ isSupply }, number) => netOfPin[number] === NOT_FOUND && !isSupply),
  );
  for (const [number, { name, net: netName, isSupply, ports }] of ioPins.entries()) {
    const isListed = netOfPin[number] !== NOT_FOUND;
    const net = isListed || netName === undefined ? netOfPin[number] : edits.netNamed(netName);
    if (net === NOT_FOUND) continue;
    if (!isListed && ports.length > 0) edits.edit(net).push([NO_COMPONENT, number]);
    else if (!isListed && !isSupply)
      edits.warn(net, "pins left out", `has pin ${readable(name)}, which is not placed and is left out`);
    if (!isSupply) for (const shapes of ports.slice(1)) edits.addTerminal(net, portOf(ioPins[number], shapes));
  }
}

/** A net that NETS lacks still joins the ports that name it, unless it is special. */
function addNetsOfPinsAlone(edits: NetEdits, unlisted: readonly IoPin[]): void {
  const { nets } = edits;
  const portsOfNet = new Map<string, { line: number; count: number }>();
  for (const { net, line, ports } of unlisted) {
    if (net === undefined || edits.netNamed(net) !== NOT_FOUND || edits.layout.specialWiring.has(net)) continue;
    portsOfNet.set(net, { line, count: ports.length + (portsOfNet.get(net)?.count ?? 0) });
  }
  const before = nets.names.count;
  for (const [name, { line, count }] of portsOfNet)
    if (count > 1) addNet(nets, bytesOfToken(name), line, 0, USUAL_RULE, []);
  if (nets.names.count > before) edits.index = new NameIndex(nets.names);
}

/** By MUSTJOIN and LEF58_MUSTJOINALLPORTS. A pin that NETS puts on a net stays on that. */
function addPinsToJoin(edits: NetEdits): void {
  const { technology, components } = edits.layout;
  const setsOf = (component: number): readonly (readonly number[])[] =>
    component === NO_COMPONENT ? [] : technology.masterOf(components.cells.values[component]).mustJoin;
  const netOfPin = new Map<string, number>();
  for (let net = 0; net < edits.nets.names.count; net++)
    for (const pin of edits.pinsOf(net)) if (setsOf(pin[0]).length > 0) netOfPin.set(pin.join(), net);
  for (let component = 0; component < components.names.count; component++) {
    for (const set of setsOf(component)) {
      const netOf = (number: number): number | undefined => netOfPin.get([component, number].join());
      const net = set.map(netOf).find((each) => each !== undefined);
      if (net === undefined) continue;
      for (const number of set) {
        if (netOf(number) === undefined) edits.edit(net).push([component, number]);
        else if (netOf(number) !== net)
          edits.warn(
            net,
            "pins that cannot be joined",
            `must be joined to another net at ${nameAt(components.names, component)}, and is not`,
          );
      }
    }
  }
}

function hasPinsToJoin({ pins }: Cell): boolean {
  return [...pins.values()].some(
    ({ mustJoin, needsAllPorts, ports }) => mustJoin || (needsAllPorts && ports.length > 1),
  );
}
