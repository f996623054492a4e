import { Room } from "../../../base/columns.js";
import { NameList, nameAt } from "../../../base/names.js";
import { SUPPLY } from "../../../design/netlist.js";
import { between, type Rectangle } from "../../../design/shapes.js";
import type { Reading } from "../../reading.js";
import { NameIndex, NOT_FOUND } from "../../text/name-index.js";
import { quoted } from "../../text/scanner.js";
import { type PlainRecords, readSection, type Section } from "../../text/sections.js";
import type { Point } from "../geometry.js";
import { Obstructions, type ShapeRange } from "../grid/obstructions.js";
import { readBusBits } from "../lef/lef-reader.js";
import { type Library, pinKey, USUAL_BUS_BITS } from "../lef/library.js";
import { Technology } from "../technology.js";
import { bytesOfToken, readable, type Tokens } from "../tokens.js";
import { Components } from "./def-components.js";
import { DefNets } from "./def-nets.js";
import { type IoPin, readIoPin } from "./def-pins.js";
import { SpecialNetReader } from "./def-special-nets.js";
import { type LineSet, readBlockage, readLineSet, readRule, readVia } from "./def-statements.js";
import { readItems, readPoints, readSectionEnd, readSectionHead, type SectionHead } from "./def-syntax.js";
import type { Piece } from "./def-wiring.js";
import { plainComponents, plainNets } from "./plain-records.js";

/** The statements that matter, and the others of DEF 5.8 and before. A dash begins an item of one of their sections. */
const READ =
  /^(UNITS|DIVIDERCHAR|BUSBITCHARS|DIEAREA|TRACKS|GCELLGRID|VIAS|NONDEFAULTRULES|COMPONENTS|PINS|BLOCKAGES|SPECIALNETS|NETS|END)$/;
const IGNORED = new RegExp(
  "^(-|VERSION|NAMESCASESENSITIVE|TECHNOLOGY|ARRAY|FLOORPLAN|ROW|SITE|CANPLACE|CANNOTOCCUPY|STYLES|REGIONS|" +
    "COMPONENTMASKSHIFT|PINPROPERTIES|SLOTS|FILLS|SCANCHAINS|GROUPS|IOTIMINGS|CONSTRAINTS|ASSERTIONS|DEFAULTCAP|MINPINS|" +
    "TIMINGDISABLES|PARTITIONS|FLOORPLANCONSTRAINTS)$",
);

/** Room that is never written costs nothing. */
const USUAL_OBSTRUCTIONS = 1 << 19;

/** What a DEF file says, in its own units. Layers are the routing layers, from 0. */
export class Layout {
  name = "top";
  dieOutline: readonly Point[] = [];
  die: Rectangle = between(0, 0, 0, 0);
  diePlace = "";
  busBits = USUAL_BUS_BITS;
  divider = "/";
  readonly tileLines: LineSet[] = [];
  /** Per layer. */
  readonly tracks: LineSet[][];
  components = new Components(new Room(0));
  /** By `pinKey`. */
  readonly ioPins = new Map<string, IoPin>();
  /** By name, the metal of each special net among the obstructions. */
  readonly specialWiring = new Map<string, ShapeRange[]>();
  nets = new DefNets(new Room(0));
  componentIndex = new NameIndex(this.components.names);
  private scaled: Technology | undefined;
  private gathered: Obstructions | undefined;

  constructor(
    readonly tokens: Tokens,
    private readonly library: Library,
    private readonly reading: Reading,
  ) {
    this.tracks = library.routingLayers.map(() => []);
  }

  async read(): Promise<this> {
    const { tokens } = this;
    while (await this.readStatement());
    if (this.dieOutline.length === 0) tokens.fail("the design has no DIEAREA");
    if (!tokens.atEnd()) tokens.failExpecting('the end of the file after "END DESIGN"');
    if (this.reading.options.ignoreWiring) this.dropSignalWiring();
    for (const pieces of [...this.nets.wiring.values(), this.nets.otherWiring]) this.obstruct(pieces);
    for (const { isSupply, ports } of this.ioPins.values()) {
      if (isSupply) this.obstruct(ports);
      else for (const shape of ports.flat()) this.obstructions.addPin(shape);
    }
    return this;
  }

  get technology(): Technology {
    return this.scaled ?? this.tokens.fail("UNITS DISTANCE MICRONS must come before anything that is measured");
  }

  get obstructions(): Obstructions {
    this.gathered ??= new Obstructions(this.technology.layers, this.reading.space.room(USUAL_OBSTRUCTIONS));
    return this.gathered;
  }

  /** False after the last. */
  private async readStatement(): Promise<boolean> {
    const { tokens } = this;
    if (tokens.peek() === "HISTORY") {
      tokens.skipText();
      return true;
    }
    const keyword = tokens.keyword('"END DESIGN"');
    // Any other END is that of an unknown section, which was skipped statement by statement.
    if (keyword === "END") return tokens.keyword('the name after "END"') !== "DESIGN";
    const readItem = this.itemReaderFor(keyword);
    if (readItem)
      readSectionEnd(tokens, readSectionHead(tokens, keyword), readItems(tokens, readItem), this.reading.warnings);
    else if (keyword === "COMPONENTS") await this.readComponents();
    else if (keyword === "SPECIALNETS") await this.readSpecialNets();
    else if (keyword === "NETS") await this.readNets();
    else if (keyword === "DESIGN") this.readName();
    else if (keyword === "UNITS") this.readUnits();
    else if (keyword === "BUSBITCHARS") this.busBits = readBusBits(tokens);
    else if (keyword === "DIVIDERCHAR") this.readDivider();
    else if (keyword === "DIEAREA") this.readDie();
    else if (keyword === "TRACKS") this.readTracks();
    else if (keyword === "GCELLGRID") this.tileLines.push(readLineSet(tokens));
    else if (keyword === "PROPERTYDEFINITIONS") tokens.skipBlock(keyword);
    else if (keyword === "BEGINEXT") tokens.skipPast("ENDEXT");
    else if (keyword === "MACRO" || keyword === "LAYER")
      tokens.fail("this is a LEF file; the design must be a DEF file");
    else if (keyword !== ";") this.skipStatement(keyword);
    return true;
  }

  /** An unknown one ends where a known one begins, so that stray words cannot take that with them. */
  private skipStatement(keyword: string): void {
    const { tokens } = this;
    const { line } = tokens;
    if (IGNORED.test(keyword)) tokens.skipPast(";");
    else {
      this.reading.warnings.add(
        "unknown statements",
        `${tokens.place()}: ${quoted(readable(keyword))} is no DEF statement, and is skipped`,
      );
      while (!tokens.accept(";") && !READ.test(tokens.peek()))
        tokens.skip(`the ";" that ends what begins on line ${line}`);
    }
  }

  private readDivider(): void {
    if (!this.tokens.isAt(";")) this.divider = this.tokens.name("the divider").replace(/^"/, "")[0] ?? this.divider;
    this.tokens.skipPast(";");
  }

  private itemReaderFor(section: string): (() => void) | undefined {
    if (section === "VIAS") return () => readVia(this.tokens, this.technology);
    if (section === "NONDEFAULTRULES") return () => readRule(this.tokens, this.technology);
    if (section === "PINS") return () => this.readPin();
    if (section === "BLOCKAGES")
      return () =>
        this.tokens.accept("LAYER")
          ? readBlockage(this.tokens, this.technology, this.obstructions)
          : this.tokens.skipPast(";");
    return undefined;
  }

  private async readComponents(): Promise<void> {
    const { tokens, technology } = this;
    const { space } = this.reading;
    const head = readSectionHead(tokens, "COMPONENTS", "cells");
    if (this.components.names.count === 0) this.components = new Components(space.room(head.count));
    const { components } = this;
    await this.readLargeSection(head, {
      plain: () => plainComponents(space, technology, components),
      task: "defComponents",
      context: () => technology.pack(),
      readRecord: () => components.readOne(tokens, technology),
      adopt({ data }) {
        components.append(data);
        return true;
      },
    });
    this.componentIndex = await space.indexNames(components.names);
    const repeat = this.componentIndex.firstRepeat;
    if (repeat !== NOT_FOUND)
      tokens.fail(`a second component is named ${nameAt(components.names, repeat)}`, components.lines.values[repeat]);
  }

  private async readNets(): Promise<void> {
    const { tokens, technology, busBits } = this;
    const { space } = this.reading;
    const head = readSectionHead(tokens, "NETS", "nets");
    if (this.nets.names.count === 0) this.nets = new DefNets(space.room(head.count));
    const { nets } = this;
    const keys = new NameList(new Room(this.ioPins.size));
    const allKeys = bytesOfToken([...this.ioPins.keys()].join(""));
    for (const { length } of this.ioPins.keys())
      keys.add(allKeys, keys.start[keys.count], keys.start[keys.count] + length);
    const ioPins = NameIndex.borrow(new NameIndex(keys));
    const context = {
      technology,
      components: this.componentIndex,
      cells: this.components.cells.values,
      ioPins,
      busBits,
    };
    await this.readLargeSection(head, {
      plain: () => plainNets(space, context, nets, this.ioPins.keys()),
      task: "defNets",
      context: () => ({ ...context, technology: technology.pack() }),
      readRecord: () => nets.readOne(tokens, context),
      adopt: ({ data }) => nets.append(data),
    });
  }

  /** `readRecord` starts after an item's dash. */
  private async readLargeSection<Name extends "defComponents" | "defNets">(
    head: SectionHead,
    section: Required<Omit<Section<Name>, "opening" | "hasMore" | "lastByte">>,
  ): Promise<void> {
    const { tokens } = this;
    let listed = 0;
    await readSection(tokens.scanner, this.reading, {
      ...section,
      opening: /^-\s/,
      hasMore() {
        tokens.findNext();
        return tokens.isAt("-");
      },
      readRecord() {
        tokens.expect("-");
        section.readRecord();
        listed++;
      },
      plain() {
        const records = section.plain();
        const adopt: PlainRecords["adopt"] = (part, line) => {
          const isTaken = records?.adopt(part, line) ?? false;
          if (isTaken) listed += part.fields.records;
          return isTaken;
        };
        return records && { ...records, adopt };
      },
      adopt(part) {
        const isTaken = section.adopt(part);
        if (isTaken) listed += (part as { items: number }).items;
        return isTaken;
      },
    });
    readSectionEnd(tokens, head, listed, this.reading.warnings);
  }

  private readName(): void {
    const { tokens } = this;
    if (tokens.peek() !== ";") this.name = readable(tokens.name("the design's name"));
    tokens.skipPast(";");
  }

  private readUnits(): void {
    const { tokens } = this;
    tokens.expect("DISTANCE");
    tokens.expect("MICRONS");
    if (this.scaled) tokens.fail("UNITS is given a second time");
    this.scaled = new Technology(this.library, tokens.integer("the units per micron", 1, 1_000_000), tokens);
    tokens.expect(";");
  }

  private readDie(): void {
    const { tokens } = this;
    this.diePlace = tokens.place();
    this.dieOutline = readPoints(tokens);
    const [xs, ys] = [0, 1].map((axis) =>
      this.dieOutline.map((point) => point[axis]).sort((one, other) => one - other),
    );
    this.die = between(xs[0], ys[0], xs[xs.length - 1], ys[ys.length - 1]);
    if (this.die.left === this.die.right || this.die.bottom === this.die.top) tokens.fail("the die has no area");
    if (![...xs, ...ys].every(Number.isInteger)) tokens.fail("the die's corners must be whole numbers");
    tokens.expect(";");
  }

  private readTracks(): void {
    const { tokens, technology } = this;
    const lines = readLineSet(tokens);
    if (tokens.accept("MASK")) tokens.next("a mask");
    tokens.accept("SAMEMASK");
    const layers = tokens.accept("LAYER") ? [] : [...technology.layers.keys()];
    while (!tokens.accept(";")) layers.push(technology.layerNamed(tokens.next("a layer's name")));
    for (const layer of layers)
      if (technology.layers[layer]?.direction === lines.direction) this.tracks[layer].push(lines);
  }

  private readPin(): void {
    const { tokens, ioPins } = this;
    const { warnings } = this.reading;
    const pin = readIoPin(tokens, this.technology, warnings);
    const key = pinKey(pin.name, this.busBits);
    const earlier = ioPins.get(key);
    const second = earlier && `a second pin is named ${readable(pin.name)}`;
    if (earlier && earlier.net !== pin.net) tokens.fail(`${second}, on another net`, pin.line);
    if (earlier)
      warnings.add(
        "pins listed twice",
        `${tokens.place(pin.line)}: ${second}, and is taken as more ports of the first`,
      );
    if (earlier) earlier.ports.push(...pin.ports);
    else ioPins.set(key, pin);
  }

  private async readSpecialNets(): Promise<void> {
    const { tokens, reading } = this;
    const head = readSectionHead(tokens, "SPECIALNETS");
    let reader: SpecialNetReader | undefined;
    let listed = 0;
    for (; tokens.accept("-"); listed++) {
      reader ??= new SpecialNetReader(tokens, this.technology, reading, this.obstructions, this.specialWiring);
      await reader.readNet();
    }
    readSectionEnd(tokens, head, listed, reading.warnings);
  }

  private dropSignalWiring(): void {
    const { wiring, otherWiring, traits } = this.nets;
    for (const net of wiring.keys()) if (!(traits.values[net] & SUPPLY)) wiring.delete(net);
    otherWiring.length = 0;
  }

  private obstruct(pieces: readonly Piece[]): void {
    for (const piece of pieces) for (const shape of piece) this.obstructions.add(shape);
  }
}
