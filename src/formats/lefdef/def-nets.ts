import { NameList } from "../../base/names.js";
import { MAX_PINS } from "../../design/limits.js";
import { CLOCK, SUPPLY } from "../../design/netlist.js";
import type { Shape } from "../../design/shapes.js";
import { NOT_FOUND } from "../name-index.js";
import type { Components, IoPin } from "./def-cells.js";
import { readOptions } from "./def-syntax.js";
import { WiringReader } from "./def-wiring.js";
import { pinKey } from "./library.js";
import type { MasterPin, Technology, WireSizes } from "./technology.js";
import { bytesOfToken, readable, type Tokens } from "./tokens.js";

/** The component of a pin that belongs to the design itself. */
export const NO_COMPONENT = -1;

/** What a net may refer to. */
export interface NetContext {
  readonly tokens: Tokens;
  readonly technology: Technology;
  readonly components: Components;
  /** By `pinKey`. */
  readonly ioPins: ReadonlyMap<string, IoPin>;
  readonly busBits: string;
}

/** The NETS of a DEF file, before there are tiles. */
export class DefNets {
  readonly names = new NameList(0);
  readonly lines: number[] = [];
  readonly traits: number[] = [];
  readonly sizes: WireSizes[] = [];
  /** Only for the nets that have some. */
  readonly wiring = new Map<number, Shape[]>();
  /** A net's pins are those from its entry here up to the next. */
  readonly pinStart = [0];
  readonly pins: (MasterPin | IoPin)[] = [];
  readonly componentOfPin: number[] = [];

  readOne(context: NetContext): void {
    // Not a net: it only says that a pin's ports must be joined.
    if (context.tokens.accept("MUSTJOIN")) context.tokens.skipPast(";");
    else this.readNet(context);
  }

  private readNet(context: NetContext): void {
    const { tokens, technology } = context;
    const name = bytesOfToken(tokens.name("a net's name"));
    const net = this.names.add(name, 0, name.length);
    this.lines.push(tokens.line);
    while (tokens.accept("(")) this.readConnection(context);
    const wiring = new WiringReader(tokens, technology, false);
    let sizes: WireSizes = technology.layers;
    let use = "";
    readOptions(tokens, (keyword) => {
      if (keyword === "USE") use = tokens.peek();
      else if (keyword === "NONDEFAULTRULE") sizes = technology.ruleNamed(tokens.name("a rule's name"));
      else if (keyword === "SUBNET") readSubnet(tokens, wiring);
      else wiring.read(keyword);
    });
    const shapes = wiring.finish(sizes);
    if (shapes.length > 0) this.wiring.set(net, shapes);
    this.traits.push(use === "CLOCK" ? CLOCK : use === "POWER" || use === "GROUND" ? SUPPLY : 0);
    this.sizes.push(sizes);
    this.pinStart.push(this.pins.length);
    if (this.pins.length > MAX_PINS) tokens.fail(`a design may have at most ${MAX_PINS} pins`);
  }

  private readConnection({ tokens, components, ioPins, busBits }: NetContext): void {
    const isIo = tokens.accept("PIN");
    const owner = isIo ? "" : tokens.name("a component's name");
    const name = tokens.name("a pin's name");
    const key = pinKey(name, busBits);
    if (isIo) this.add(NO_COMPONENT, ioPins.get(key) ?? tokens.fail(`pin ${readable(name)} is not in PINS`));
    else if (owner === "*") {
      for (const [component, { pins }] of components.masters.entries()) {
        const pin = pins.get(key);
        if (pin) this.add(component, pin);
      }
    } else {
      const component = components.find(owner);
      if (component === NOT_FOUND) tokens.fail(`component ${readable(owner)} is not in COMPONENTS`);
      const { pins, cell } = components.masters[component];
      this.add(component, pins.get(key) ?? tokens.fail(`cell ${readable(cell.name)} has no pin ${readable(name)}`));
    }
    if (tokens.accept("+")) tokens.expect("SYNTHESIZED");
    tokens.expect(")");
  }

  private add(component: number, pin: MasterPin | IoPin): void {
    this.componentOfPin.push(component);
    this.pins.push(pin);
  }
}

/** A subnet repeats some of its net's pins, and may bring wiring. */
function readSubnet(tokens: Tokens, wiring: WiringReader): void {
  tokens.name("a subnet's name");
  while (tokens.accept("(")) tokens.skipPast(")");
  if (tokens.accept("NONDEFAULTRULE")) tokens.name("a rule's name");
  while (/^(ROUTED|FIXED|COVER|NOSHIELD)$/.test(tokens.peek())) wiring.read(tokens.keyword("a keyword"));
}
