// The NETS of a DEF file, before there are tiles.
import { Column, type ColumnData, type Room } from "../../../base/columns.js";
import { NameList, type Names } from "../../../base/names.js";
import { MAX_PINS } from "../../../design/limits.js";
import { CLOCK, SUPPLY } from "../../../design/netlist.js";
import { NO_COMPONENT } from "../../../wasm/generated/constants.js";
import { NameIndex, type NameTable, NOT_FOUND } from "../../text/name-index.js";
import type { SliceReader } from "../../text/slices.js";
import { pinKey } from "../lef/library.js";
import { type PackedTechnology, Technology, USUAL_RULE } from "../technology.js";
import { bytesOfToken, readable, Tokens } from "../tokens.js";
import { readVirtualPin, type Terminal } from "./def-pins.js";
import { readOptions, readSliceItems } from "./def-syntax.js";
import { type Piece, WiringReader } from "./def-wiring.js";

const USUAL_PINS = 4;

/** What a net may refer to. Another thread gets the technology packed, and the indexes as tables. */
export interface NetContext<Library = Technology, Index extends NameTable = NameIndex> {
  readonly technology: Library;
  readonly components: Index;
  /** Per component. */
  readonly cells: Int32Array;
  /** By `pinKey`. */
  readonly ioPins: Index;
  readonly busBits: string;
}

export interface DefNetsData {
  readonly names: Names;
  readonly lines: ColumnData<Int32Array>;
  readonly traits: ColumnData<Int32Array>;
  /** As `Technology` numbers them. */
  readonly rules: ColumnData<Int32Array>;
  /** Where each net's pins end. */
  readonly pinEnd: ColumnData<Int32Array>;
  /** Per pin, its component, and its number among that one's pins or among the terminals. The first of those are the I/O pins. */
  readonly componentOfPin: ColumnData<Int32Array>;
  readonly numberOfPin: ColumnData<Int32Array>;
  /** These two only for the nets that have some. */
  readonly wiring: ReadonlyMap<number, readonly Piece[]>;
  readonly virtualPins: ReadonlyMap<number, readonly Terminal[]>;
  /** Of the MUSTJOIN entries, which are no nets. */
  readonly otherWiring: readonly Piece[];
}

export function readNetsSlice(
  shared: NetContext<PackedTechnology, NameTable>,
): SliceReader<{ items: number; data: DefNetsData }> {
  const context = {
    ...shared,
    technology: Technology.unpack(shared.technology),
    components: NameIndex.borrow(shared.components),
    ioPins: NameIndex.borrow(shared.ioPins),
  };
  return (scanner, room) => {
    const tokens = new Tokens(scanner);
    const data = new DefNets(room);
    return { items: readSliceItems(tokens, () => data.readOne(tokens, context)), data };
  };
}

export class DefNets implements DefNetsData {
  readonly names: NameList;
  readonly lines: Column<Int32Array>;
  readonly traits: Column<Int32Array>;
  readonly rules: Column<Int32Array>;
  readonly pinEnd: Column<Int32Array>;
  readonly componentOfPin: Column<Int32Array>;
  readonly numberOfPin: Column<Int32Array>;
  readonly wiring = new Map<number, readonly Piece[]>();
  readonly virtualPins = new Map<number, readonly Terminal[]>();
  readonly otherWiring: Piece[] = [];

  constructor(room: Room) {
    this.names = new NameList(room);
    this.lines = new Column(room.ints());
    this.traits = new Column(room.ints());
    this.rules = new Column(room.ints());
    this.pinEnd = new Column(room.ints());
    this.componentOfPin = new Column(room.ints(USUAL_PINS));
    this.numberOfPin = new Column(room.ints(USUAL_PINS));
  }

  readOne(tokens: Tokens, context: NetContext): void {
    if (tokens.accept("MUSTJOIN")) this.readMustJoin(tokens, context);
    else this.readNet(tokens, context);
  }

  /** False if that would make too many pins. */
  append(more: DefNetsData): boolean {
    if (this.numberOfPin.length + more.numberOfPin.length > MAX_PINS) return false;
    for (const [net, shapes] of more.wiring) this.wiring.set(this.names.count + net, shapes);
    for (const [net, pins] of more.virtualPins) this.virtualPins.set(this.names.count + net, pins);
    for (const piece of more.otherWiring) this.otherWiring.push(piece);
    this.names.append(more.names);
    this.pinEnd.appendShifted(more.pinEnd, this.numberOfPin.length);
    for (const column of ["lines", "traits", "rules", "componentOfPin", "numberOfPin"] as const)
      this[column].append(more[column]);
    return true;
  }

  /** A range of the nets, without their wiring and virtual pins. */
  between(from: number, to: number): DefNetsData {
    const { start, bytes } = this.names;
    const [firstPin, pinEnd] = [from, to].map((net) => (net > 0 ? this.pinEnd.values[net - 1] : 0));
    const part = ({ values }: Column<Int32Array>, first = from, end = to): ColumnData<Int32Array> => ({
      values: values.subarray(first, end),
      length: end - first,
    });
    const starts = start.subarray(from, to + 1).map((place) => place - start[from]);
    return {
      names: { count: to - from, start: starts, bytes: bytes.subarray(start[from]) },
      ...{ lines: part(this.lines), traits: part(this.traits), rules: part(this.rules) },
      pinEnd: { values: part(this.pinEnd).values.map((end) => end - firstPin), length: to - from },
      componentOfPin: part(this.componentOfPin, firstPin, pinEnd),
      numberOfPin: part(this.numberOfPin, firstPin, pinEnd),
      ...{ wiring: new Map(), virtualPins: new Map(), otherWiring: [] },
    };
  }

  /** The LEF says which pins must be joined. This only gives wiring for that. */
  private readMustJoin(tokens: Tokens, { technology }: NetContext): void {
    while (tokens.accept("(")) tokens.skipPast(")");
    const wiring = new WiringReader(tokens, technology, false);
    readOptions(tokens, (keyword) => wiring.read(keyword));
    for (const piece of wiring.finish(technology.layers)) this.otherWiring.push(piece);
  }

  private readNet(tokens: Tokens, context: NetContext): void {
    const { technology } = context;
    const net = tokens.nameInto(this.names, "a net's name");
    this.lines.push(tokens.line);
    const firstPin = this.numberOfPin.length;
    while (tokens.accept("(")) this.readConnection(tokens, context);
    let wiring: WiringReader | undefined;
    let rule = USUAL_RULE;
    let use = "";
    readOptions(tokens, (keyword) => {
      if (keyword === "USE") use = tokens.peek();
      else if (keyword === "NONDEFAULTRULE") rule = technology.ruleNamed(tokens.name("a rule's name"));
      else if (keyword === "VPIN")
        this.virtualPins.set(net, [...(this.virtualPins.get(net) ?? []), readVirtualPin(tokens, technology)]);
      else {
        wiring ??= new WiringReader(tokens, technology, false);
        if (keyword === "SUBNET") this.readSubnet(tokens, context, wiring, firstPin);
        else wiring.read(keyword);
      }
    });
    const pieces = wiring?.finish(technology.rules[rule]);
    if (pieces?.length) this.wiring.set(net, pieces);
    this.traits.push(use === "CLOCK" ? CLOCK : use === "POWER" || use === "GROUND" ? SUPPLY : 0);
    this.rules.push(rule);
    this.pinEnd.push(this.numberOfPin.length);
    if (this.numberOfPin.length > MAX_PINS) tokens.fail(`a design may have at most ${MAX_PINS} pins`);
  }

  /** A subnet mostly repeats pins of its net, whose first is `firstPin`. It may bring wiring. */
  private readSubnet(tokens: Tokens, context: NetContext, wiring: WiringReader, firstPin: number): void {
    const { componentOfPin, numberOfPin } = this;
    tokens.name("a subnet's name");
    while (tokens.accept("(")) {
      if (tokens.accept("VPIN")) {
        tokens.skipPast(")");
        continue;
      }
      this.readConnection(tokens, context);
      const last = numberOfPin.length - 1;
      const isSame = (pin: number): boolean =>
        componentOfPin.values[pin] === componentOfPin.values[last] &&
        numberOfPin.values[pin] === numberOfPin.values[last];
      let earlier = firstPin;
      while (earlier < last && !isSame(earlier)) earlier++;
      if (earlier < last) componentOfPin.length = numberOfPin.length = last;
    }
    if (tokens.accept("NONDEFAULTRULE")) tokens.name("a rule's name");
    while (/^(ROUTED|FIXED|COVER|NOSHIELD)$/.test(tokens.peek())) wiring.read(tokens.keyword("a keyword"));
  }

  private readConnection(tokens: Tokens, context: NetContext): void {
    if (tokens.accept("PIN")) this.readIoPin(tokens, context);
    else if (tokens.accept("*")) this.readPinOfAll(tokens, context);
    else this.readComponentsPin(tokens, context);
    if (tokens.accept("+")) tokens.expect("SYNTHESIZED");
    tokens.expect(")");
  }

  private readIoPin(tokens: Tokens, { ioPins, busBits }: NetContext): void {
    const name = tokens.name("a pin's name");
    const pin = ioPins.find(bytesOfToken(pinKey(name, busBits)));
    if (pin === NOT_FOUND) tokens.fail(`pin ${readable(name)} is not in PINS`);
    this.add(NO_COMPONENT, pin);
  }

  private readPinOfAll(tokens: Tokens, { technology, components, cells, busBits }: NetContext): void {
    const key = pinKey(tokens.name("a pin's name"), busBits);
    for (let component = 0; component < components.names.count; component++) {
      const pin = technology.masterOf(cells[component]).pinNumbers.get(key);
      if (pin !== undefined) this.add(component, pin);
    }
  }

  private readComponentsPin(tokens: Tokens, { technology, components, cells, busBits }: NetContext): void {
    const exact = tokens.acceptNameIn(components);
    const owner = exact === NOT_FOUND ? tokens.name("a component's name") : "";
    const name = tokens.name("a pin's name");
    const component = exact === NOT_FOUND ? components.findHoweverEscaped(bytesOfToken(owner)) : exact;
    if (component === NOT_FOUND) tokens.fail(`component ${readable(owner)} is not in COMPONENTS`);
    const { pinNumbers, cell } = technology.masterOf(cells[component]);
    const pin = pinNumbers.get(pinKey(name, busBits));
    this.add(component, pin ?? tokens.fail(`cell ${readable(cell.name)} has no pin ${readable(name)}`));
  }

  private add(component: number, pin: number): void {
    this.componentOfPin.push(component);
    this.numberOfPin.push(pin);
  }
}
