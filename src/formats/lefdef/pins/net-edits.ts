// Changes to the pins that NETS lists. Few nets have any, so they are kept apart until the end.
import { Room } from "../../../base/columns.js";
import { nameAt } from "../../../base/names.js";
import type { Warnings } from "../../../base/warnings.js";
import { NO_COMPONENT } from "../../../wasm/generated/constants.js";
import type { NameIndex } from "../../text/name-index.js";
import { poseOf } from "../def/def-components.js";
import { DefNets } from "../def/def-nets.js";
import type { IoPin, Terminal } from "../def/def-pins.js";
import type { Layout } from "../def/def-reader.js";
import type { Piece } from "../def/def-wiring.js";
import { type MasterPin, placed } from "../technology.js";
import { bytesOfToken } from "../tokens.js";

export type Pin = readonly [component: number, number: number];

export interface Connections {
  /** They have no virtual pins left. */
  readonly nets: DefNets;
  readonly terminals: readonly Terminal[];
}

export class NetEdits {
  readonly nets: DefNets;
  readonly ioPins: readonly IoPin[];
  private readonly terminals: Terminal[];
  /** All the pins of the few nets that have other ones than NETS lists. */
  readonly edited = new Map<number, Pin[]>();
  readonly dropped = new Set<number>();

  constructor(
    readonly layout: Layout,
    public index: NameIndex,
    private readonly warnings: Warnings,
  ) {
    this.nets = layout.nets;
    this.ioPins = [...layout.ioPins.values()];
    this.terminals = this.ioPins.map((ioPin) => portOf(ioPin, ioPin.ports[0] ?? []));
  }

  finish(): Connections {
    return { nets: this.edited.size + this.dropped.size > 0 ? this.rebuilt() : this.nets, terminals: this.terminals };
  }

  /** A net that is listed again counts as the first of its name. */
  firstListed(net: number): number {
    return this.dropped.has(net) ? this.netNamed(this.tokenOf(net)) : net;
  }

  pinsOf(net: number): Pin[] {
    const { pinEnd, componentOfPin, numberOfPin } = this.nets;
    const first = net > 0 ? pinEnd.values[net - 1] : 0;
    const pinAt = (_: unknown, at: number): Pin => [componentOfPin.values[first + at], numberOfPin.values[first + at]];
    return this.edited.get(net) ?? Array.from({ length: pinEnd.values[net] - first }, pinAt);
  }

  edit(net: number): Pin[] {
    const pins = this.pinsOf(net);
    this.edited.set(net, pins);
    return pins;
  }

  addTerminal(net: number, terminal: Terminal): void {
    this.edit(net).push([NO_COMPONENT, this.terminals.push(terminal) - 1]);
  }

  shapesOf(pin: Pin): Piece {
    return shapesOfPin(this.layout, this.terminals, ...pin);
  }

  masterPinOf([component, number]: Pin): MasterPin {
    return this.layout.technology.masterOf(this.layout.components.cells.values[component]).pins[number];
  }

  netNamed(token: string): number {
    return this.index.findHoweverEscaped(bytesOfToken(token));
  }

  private tokenOf(net: number): string {
    const { bytes, start } = this.nets.names;
    return Buffer.from(bytes.subarray(start[net], start[net + 1])).toString("latin1");
  }

  warn(net: number, kind: string, what: string): void {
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

/** Where they lie. None if the pin is not placed. */
export function shapesOfPin(
  { technology, components }: Layout,
  terminals: Connections["terminals"],
  component: number,
  number: number,
): Piece {
  if (component === NO_COMPONENT) return terminals[number].shapes;
  const pose = poseOf(components, component);
  const { shapes } = technology.masterOf(components.cells.values[component]).pins[number];
  return pose ? shapes.map((shape) => placed(shape, pose)) : [];
}

export function portOf(ioPin: IoPin, shapes: Terminal["shapes"]): Terminal {
  return { name: ioPin.name, line: ioPin.line, shapes, ioPin };
}

export function addNet(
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
