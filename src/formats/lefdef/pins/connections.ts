// Gathers all that must be joined, from every place in which LEF and DEF can say so. What NETS lists for a net stays its
// first pins.
import { Room } from "../../../base/columns.js";
import { nameAt } from "../../../base/names.js";
import type { Warnings } from "../../../base/warnings.js";
import { countUpTo } from "../../../design/borders.js";
import { SUPPLY, UNKNOWN_TO_OPENROAD } from "../../../design/netlist.js";
import { NO_COMPONENT } from "../../../wasm/generated/constants.js";
import type { Reading } from "../../reading.js";
import { NameIndex, NOT_FOUND } from "../../text/name-index.js";
import { poseOf } from "../def/def-components.js";
import { DefNets } from "../def/def-nets.js";
import type { IoPin, Terminal } from "../def/def-pins.js";
import type { Layout } from "../def/def-reader.js";
import type { Piece } from "../def/def-wiring.js";
import type { ShapeRange } from "../grid/obstructions.js";
import type { Cell } from "../lef/library.js";
import { type MasterPin, placed, USUAL_RULE } from "../technology.js";
import { bytesOfToken, readable } from "../tokens.js";

type Pin = readonly [component: number, number: number];

export interface Connections {
  /** They have no virtual pins left. */
  readonly nets: DefNets;
  readonly terminals: readonly Terminal[];
}

export async function gatherConnections(layout: Layout, { space, warnings }: Reading): Promise<Connections> {
  return new Gatherer(layout, await space.indexNames(layout.nets.names), warnings).gather();
}

class Gatherer {
  private readonly nets: DefNets;
  private readonly ioPins: readonly IoPin[];
  private readonly terminals: Terminal[];
  /** All the pins of the few nets that have other ones than NETS lists. */
  private readonly edited = new Map<number, Pin[]>();
  private readonly dropped = new Set<number>();

  constructor(
    private readonly layout: Layout,
    private index: NameIndex,
    private readonly warnings: Warnings,
  ) {
    this.nets = layout.nets;
    this.ioPins = [...layout.ioPins.values()];
    this.terminals = this.ioPins.map((ioPin) => portOf(ioPin, ioPin.ports[0] ?? []));
  }

  gather(): Connections {
    const { nets } = this;
    for (const [net, pins] of nets.virtualPins)
      for (const pin of pins) if (pin.shapes.length > 0) this.addTerminal(net, pin);
    if (this.index.firstRepeat !== NOT_FOUND) this.mergeRepeatedNets();
    this.addIoPins();
    if ([...this.layout.technology.library.cells.values()].some(hasPinsToJoin)) this.addPinsToJoin();
    const special = new Map([...this.layout.specialWiring].map(([name, metal]) => [this.netNamed(name), metal]));
    const tied = new Set(special.keys());
    const traits = nets.traits.values.subarray(0, nets.names.count);
    for (let net = 0; net < traits.length; net++) if (traits[net] & SUPPLY) tied.add(net);
    for (const net of Int32Array.from(tied).sort()) if (net !== NOT_FOUND) this.tie(net, special.get(net) ?? []);
    return { nets: this.edited.size + this.dropped.size > 0 ? this.rebuilt() : nets, terminals: this.terminals };
  }

  private mergeRepeatedNets(): void {
    const { names, traits, rules, wiring } = this.nets;
    for (let net = 0; net < names.count; net++) {
      const first = this.index.find(names.bytes, names.start[net], names.start[net + 1]);
      if (first === net) continue;
      this.warn(net, "nets listed twice", "is listed a second time, and both are taken as one");
      const pins = [...this.pinsOf(first), ...this.pinsOf(net)];
      this.edited.set(first, [...new Map(pins.map((pin) => [pin.join(), pin])).values()]);
      this.edited.set(net, []);
      this.dropped.add(net);
      traits.values[first] |= traits.values[net];
      rules.values[first] ||= rules.values[net];
      if (wiring.has(net)) wiring.set(first, [...(wiring.get(first) ?? []), ...(wiring.get(net) ?? [])]);
    }
  }

  /** Those that only their `+ NET` assigns, and every further port. */
  private addIoPins(): void {
    const { nets, ioPins } = this;
    const netOfPin = new Int32Array(ioPins.length).fill(NOT_FOUND);
    const owners = nets.componentOfPin.values.subarray(0, nets.componentOfPin.length);
    const pinEnd = nets.pinEnd.values.subarray(0, nets.names.count);
    for (let pin = owners.indexOf(NO_COMPONENT); pin >= 0; pin = owners.indexOf(NO_COMPONENT, pin + 1)) {
      const net = countUpTo(pinEnd, pin);
      netOfPin[nets.numberOfPin.values[pin]] = this.dropped.has(net) ? this.netNamed(this.tokenOf(net)) : net;
    }
    this.addNetsOfPinsAlone(ioPins.filter(({ isSupply }, number) => netOfPin[number] === NOT_FOUND && !isSupply));
    for (const [number, { name, net: netName, isSupply, ports }] of ioPins.entries()) {
      const isListed = netOfPin[number] !== NOT_FOUND;
      const net = isListed || netName === undefined ? netOfPin[number] : this.netNamed(netName);
      if (net === NOT_FOUND) continue;
      if (!isListed && ports.length > 0) this.edit(net).push([NO_COMPONENT, number]);
      else if (!isListed && !isSupply)
        this.warn(net, "pins left out", `has pin ${readable(name)}, which is not placed and is left out`);
      if (!isSupply) for (const shapes of ports.slice(1)) this.addTerminal(net, portOf(ioPins[number], shapes));
    }
  }

  /** A net that NETS lacks still joins the ports that name it, unless it is special. */
  private addNetsOfPinsAlone(unlisted: readonly IoPin[]): void {
    const { nets } = this;
    const portsOfNet = new Map<string, { line: number; count: number }>();
    for (const { net, line, ports } of unlisted) {
      if (net === undefined || this.netNamed(net) !== NOT_FOUND || this.layout.specialWiring.has(net)) continue;
      portsOfNet.set(net, { line, count: ports.length + (portsOfNet.get(net)?.count ?? 0) });
    }
    const before = nets.names.count;
    for (const [name, { line, count }] of portsOfNet)
      if (count > 1) addNet(nets, bytesOfToken(name), line, 0, USUAL_RULE, []);
    if (nets.names.count > before) this.index = new NameIndex(nets.names);
  }

  /** By MUSTJOIN and LEF58_MUSTJOINALLPORTS. A pin that NETS puts on a net stays on that. */
  private addPinsToJoin(): void {
    const { technology, components } = this.layout;
    const setsOf = (component: number): readonly (readonly number[])[] =>
      component === NO_COMPONENT ? [] : technology.masterOf(components.cells.values[component]).mustJoin;
    const netOfPin = new Map<string, number>();
    for (let net = 0; net < this.nets.names.count; net++)
      for (const pin of this.pinsOf(net)) if (setsOf(pin[0]).length > 0) netOfPin.set(pin.join(), net);
    for (let component = 0; component < components.names.count; component++) {
      for (const set of setsOf(component)) {
        const netOf = (number: number): number | undefined => netOfPin.get([component, number].join());
        const net = set.map(netOf).find((each) => each !== undefined);
        if (net === undefined) continue;
        for (const number of set) {
          if (netOf(number) === undefined) this.edit(net).push([component, number]);
          else if (netOf(number) !== net)
            this.warn(
              net,
              "pins that cannot be joined",
              `must be joined to another net at ${nameAt(components.names, component)}, and is not`,
            );
        }
      }
    }
  }

  /**
   * Signal pins on a supply or a special net are routed to its metal, which is taken to be in one piece. Supply pins are left
   * to the power grid.
   */
  private tie(net: number, metal: readonly ShapeRange[]): void {
    const { traits, lines } = this.nets;
    traits.values[net] |= UNKNOWN_TO_OPENROAD;
    const pins = this.pinsOf(net);
    const ties = pins.filter((pin) => !this.isSupply(pin));
    const supplies = (): Piece[] => pins.filter((pin) => this.isSupply(pin)).map((pin) => this.shapesOfSupply(pin));
    const wiring = ties.length === 0 ? [] : metal.flatMap((range) => this.layout.obstructions.shapesIn(range));
    const shapes = wiring.length > 0 || ties.length === 0 ? wiring : supplies().flat();
    if (shapes.length > 0) {
      traits.values[net] &= ~SUPPLY;
      this.edited.set(net, ties);
      this.addTerminal(net, { name: "(special wiring)", line: lines.values[net], shapes });
    } else if (ties.length === 0) traits.values[net] |= SUPPLY;
    else if (traits.values[net] & SUPPLY)
      this.warn(
        net,
        "ties without a supply",
        "is a supply that has no metal yet, so its signal pins are not tied to it",
      );
  }

  private isSupply(pin: Pin): boolean {
    return (pin[0] === NO_COMPONENT ? this.ioPins[pin[1]] : this.masterPinOf(pin))?.isSupply ?? false;
  }

  private shapesOfSupply(pin: Pin): Piece {
    if (pin[0] === NO_COMPONENT) return this.ioPins[pin[1]].ports.flat();
    const pose = poseOf(this.layout.components, pin[0]);
    const { shapes, isOffLayers } = this.masterPinOf(pin);
    return pose && !isOffLayers ? shapes.map((shape) => placed(shape, pose)) : [];
  }

  private masterPinOf([component, number]: Pin): MasterPin {
    return this.layout.technology.masterOf(this.layout.components.cells.values[component]).pins[number];
  }

  private pinsOf(net: number): Pin[] {
    const { pinEnd, componentOfPin, numberOfPin } = this.nets;
    const first = net > 0 ? pinEnd.values[net - 1] : 0;
    const pinAt = (_: unknown, at: number): Pin => [componentOfPin.values[first + at], numberOfPin.values[first + at]];
    return this.edited.get(net) ?? Array.from({ length: pinEnd.values[net] - first }, pinAt);
  }

  private edit(net: number): Pin[] {
    const pins = this.pinsOf(net);
    this.edited.set(net, pins);
    return pins;
  }

  private addTerminal(net: number, terminal: Terminal): void {
    this.edit(net).push([NO_COMPONENT, this.terminals.push(terminal) - 1]);
  }

  private netNamed(token: string): number {
    return this.index.findHoweverEscaped(bytesOfToken(token));
  }

  private tokenOf(net: number): string {
    const { bytes, start } = this.nets.names;
    return Buffer.from(bytes.subarray(start[net], start[net + 1])).toString("latin1");
  }

  private warn(net: number, kind: string, what: string): void {
    const { names, lines } = this.nets;
    this.warnings.add(kind, `${this.layout.tokens.place(lines.values[net])}: net ${nameAt(names, net)} ${what}`);
  }

  /** The nets between those that have changed are copied whole. */
  private rebuilt(): DefNets {
    const { nets, edited, dropped } = this;
    const { names, lines, traits, rules, wiring } = nets;
    const result = new DefNets(new Room(names.count));
    let next = 0;
    for (const net of Int32Array.from(new Set([...edited.keys(), ...dropped, ...wiring.keys()])).sort()) {
      result.append(nets.between(next, net));
      next = net + 1;
      if (dropped.has(net)) continue;
      const pieces = wiring.get(net);
      if (pieces) result.wiring.set(result.names.count, pieces);
      const name = names.bytes.subarray(names.start[net], names.start[net + 1]);
      addNet(result, name, lines.values[net], traits.values[net], rules.values[net], this.pinsOf(net));
    }
    result.append(nets.between(next, names.count));
    return result;
  }
}

function portOf(ioPin: IoPin, shapes: Terminal["shapes"]): Terminal {
  return { name: ioPin.name, line: ioPin.line, shapes, ioPin };
}

function addNet(
  nets: DefNets,
  name: Uint8Array,
  line: number,
  traits: number,
  rule: number,
  pins: readonly Pin[],
): void {
  nets.names.add(name, 0, name.length);
  nets.lines.push(line);
  nets.traits.push(traits);
  nets.rules.push(rule);
  for (const [component, number] of pins) {
    nets.componentOfPin.push(component);
    nets.numberOfPin.push(number);
  }
  nets.pinEnd.push(nets.numberOfPin.length);
}

function hasPinsToJoin({ pins }: Cell): boolean {
  return [...pins.values()].some(
    ({ mustJoin, needsAllPorts, ports }) => mustJoin || (needsAllPorts && ports.length > 1),
  );
}
