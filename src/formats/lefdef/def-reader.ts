import { Room } from "../../base/columns.js";
import { nameAt } from "../../base/names.js";
import { HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { MAX_COORDINATE } from "../../design/limits.js";
import { between, grown, type Rectangle, Rectangles, type Shape } from "../../design/shapes.js";
import { NameIndex, NOT_FOUND } from "../name-index.js";
import type { Reading } from "../reading.js";
import { readSection, type Section } from "../sections.js";
import { Components } from "./def-components.js";
import { DefNets } from "./def-nets.js";
import { type IoPin, readIoPin, tableOf } from "./def-pins.js";
import {
  readArea,
  readItems,
  readOptions,
  readPoints,
  readSectionEnd,
  readSectionHead,
  type SectionHead,
  skipToPoint,
} from "./def-syntax.js";
import { WiringReader } from "./def-wiring.js";
import { GeneratedVia, type NamedShape, type Point } from "./geometry.js";
import { readBusBits } from "./lef-reader.js";
import { type Library, type NonDefaultRule, pinKey, USUAL_BUS_BITS } from "./library.js";
import { NOT_ROUTING, Technology } from "./technology.js";
import { readable, type Tokens } from "./tokens.js";

/** Equally spaced lines that run in a direction: a TRACKS or a GCELLGRID statement. */
export interface LineSet {
  readonly direction: number;
  readonly start: number;
  readonly count: number;
  readonly step: number;
  /** The file and the line. */
  readonly place: string;
}

/** What a DEF file says, in its own units. Layers are the routing layers, from 0. */
export class Layout {
  dieOutline: readonly Point[] = [];
  die: Rectangle = between(0, 0, 0, 0);
  diePlace = "";
  busBits = USUAL_BUS_BITS;
  readonly tileLines: LineSet[] = [];
  /** Per layer. */
  readonly tracks: LineSet[][];
  /** Per layer: blockages, special nets and existing wires. */
  readonly obstructions: Rectangles[];
  components = new Components(new Room(0));
  /** By `pinKey`. */
  readonly ioPins = new Map<string, IoPin>();
  nets = new DefNets(new Room(0));
  private componentIndex = new NameIndex(this.components.names);
  private scaled: Technology | undefined;

  constructor(
    readonly tokens: Tokens,
    private readonly library: Library,
    private readonly reading: Reading,
  ) {
    this.tracks = library.routingLayers.map(() => []);
    this.obstructions = library.routingLayers.map(() => new Rectangles());
  }

  async read(): Promise<this> {
    const { tokens } = this;
    while (await this.readStatement());
    if (this.dieOutline.length === 0) tokens.fail("the design has no DIEAREA");
    if (!tokens.atEnd()) tokens.failExpecting('the end of the file after "END DESIGN"');
    for (const shapes of this.nets.wiring.values()) this.obstruct(shapes);
    for (const pin of this.ioPins.values()) if (pin.isSupply) this.obstruct(pin.shapes);
    return this;
  }

  get technology(): Technology {
    return this.scaled ?? this.tokens.fail("UNITS DISTANCE MICRONS must come before anything that is measured");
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
    if (readItem) readSectionEnd(tokens, readSectionHead(tokens, keyword), readItems(tokens, readItem));
    else if (keyword === "COMPONENTS") await this.readComponents();
    else if (keyword === "NETS") await this.readNets();
    else if (keyword === "UNITS") this.readUnits();
    else if (keyword === "BUSBITCHARS") this.busBits = readBusBits(tokens);
    else if (keyword === "DIEAREA") this.readDie();
    else if (keyword === "TRACKS") this.readTracks();
    else if (keyword === "GCELLGRID") this.tileLines.push(this.readLineSet());
    else if (keyword === "PROPERTYDEFINITIONS") tokens.skipBlock(keyword);
    else if (keyword === "BEGINEXT") tokens.skipPast("ENDEXT");
    else if (keyword === "MACRO" || keyword === "LAYER")
      tokens.fail("this is a LEF file; the design must be a DEF file");
    else if (keyword !== ";") tokens.skipPast(";");
    return true;
  }

  private itemReaderFor(section: string): (() => void) | undefined {
    if (section === "VIAS") return () => this.readVia();
    if (section === "NONDEFAULTRULES") return () => this.readRule();
    if (section === "PINS") return () => this.readPin();
    if (section === "BLOCKAGES")
      return () => (this.tokens.accept("LAYER") ? this.readBlockage() : this.tokens.skipPast(";"));
    return section === "SPECIALNETS" ? () => this.readSpecialNet() : undefined;
  }

  private async readComponents(): Promise<void> {
    const { tokens, technology } = this;
    const head = readSectionHead(tokens, "COMPONENTS", "cells");
    if (this.components.names.count === 0) this.components = new Components(new Room(head.count));
    const { components } = this;
    await this.readLargeSection(head, {
      task: "defComponents",
      context: () => technology.pack(),
      readRecord: () => components.readOne(tokens, technology),
      adopt({ data }) {
        components.append(data);
        return true;
      },
    });
    this.componentIndex = new NameIndex(components.names);
    const repeat = this.componentIndex.firstRepeat;
    if (repeat !== NOT_FOUND)
      tokens.fail(`a second component is named ${nameAt(components.names, repeat)}`, components.lines.values[repeat]);
  }

  private async readNets(): Promise<void> {
    const { tokens, technology, busBits } = this;
    const head = readSectionHead(tokens, "NETS", "nets");
    if (this.nets.names.count === 0) this.nets = new DefNets(new Room(head.count));
    const { nets } = this;
    const ioPins = NameIndex.borrow(tableOf(this.ioPins).index);
    const context = {
      technology,
      components: this.componentIndex,
      cells: this.components.cells.values,
      ioPins,
      busBits,
    };
    await this.readLargeSection(head, {
      task: "defNets",
      context: () => ({ ...context, technology: technology.pack() }),
      readRecord: () => nets.readOne(tokens, context),
      adopt: ({ data }) => nets.append(data),
    });
  }

  /** `readRecord` starts after an item's dash. */
  private async readLargeSection<Name extends "defComponents" | "defNets">(
    head: SectionHead,
    section: Omit<Section<Name>, "opening" | "hasMore">,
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
      adopt(part) {
        const isTaken = section.adopt(part);
        if (isTaken) listed += (part as { items: number }).items;
        return isTaken;
      },
    });
    readSectionEnd(tokens, head, listed);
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

  private readLineSet(): LineSet {
    const { tokens } = this;
    const direction = tokens.accept("X")
      ? VERTICAL
      : tokens.accept("Y")
        ? HORIZONTAL
        : tokens.failExpecting('"X" or "Y"');
    const start = tokens.integer("the first line", -MAX_COORDINATE, MAX_COORDINATE);
    tokens.expect("DO");
    const count = tokens.integer("the number of lines", 0, MAX_COORDINATE);
    tokens.expect("STEP");
    return {
      direction,
      start,
      count,
      step: tokens.integer("the step", count > 1 ? 1 : 0, MAX_COORDINATE),
      place: tokens.place(),
    };
  }

  private readTracks(): void {
    const { tokens, technology } = this;
    const lines = this.readLineSet();
    if (tokens.accept("MASK")) tokens.next("a mask");
    tokens.accept("SAMEMASK");
    const layers = tokens.accept("LAYER") ? [] : [...technology.layers.keys()];
    while (!tokens.accept(";")) layers.push(technology.layerNamed(tokens.next("a layer's name")));
    for (const layer of layers)
      if (technology.layers[layer]?.direction === lines.direction) this.tracks[layer].push(lines);
  }

  private readVia(): void {
    const { tokens } = this;
    const name = tokens.name("a via's name");
    const shapes: NamedShape[] = [];
    const generated = new GeneratedVia();
    readOptions(tokens, (keyword) => {
      if (generated.read(keyword, tokens) || (keyword !== "RECT" && keyword !== "POLYGON")) return;
      const layerName = tokens.name("a layer's name");
      skipToPoint(tokens);
      for (const rectangle of readArea(tokens)) shapes.push({ ...rectangle, layerName });
    });
    this.technology.addVia(name, [...shapes, ...generated.shapes()]);
  }

  private readRule(): void {
    const { tokens, technology } = this;
    const name = tokens.name("a rule's name");
    const rule: NonDefaultRule = new Map();
    readOptions(tokens, (keyword) => {
      if (keyword !== "LAYER") return;
      const layerName = tokens.name("a layer's name");
      technology.layerNamed(layerName);
      tokens.expect("WIDTH");
      const width = tokens.number("the width", 0);
      if (tokens.accept("DIAGWIDTH")) tokens.number("the diagonal width");
      rule.set(layerName, { width, spacing: tokens.accept("SPACING") ? tokens.number("the spacing", 0) : 0 });
    });
    technology.addRule(name, rule);
  }

  private readPin(): void {
    const pin = readIoPin(this.tokens, this.technology);
    const key = pinKey(pin.name, this.busBits);
    if (this.ioPins.has(key)) this.tokens.fail(`a second pin is named ${readable(pin.name)}`, pin.line);
    this.ioPins.set(key, pin);
  }

  private readBlockage(): void {
    const { tokens, technology } = this;
    let layer = technology.layerNamed(tokens.name("a layer's name"));
    let extraSpacing = 0;
    while (!tokens.accept(";")) {
      const word = tokens.keyword('";"');
      // These two keep out only slots and fill.
      if (word === "SLOTS" || word === "FILLS") layer = NOT_ROUTING;
      else if (word === "COMPONENT") tokens.name("a component's name");
      else if (word === "SPACING")
        extraSpacing = tokens.number("the spacing", 0) - (technology.layers[layer]?.spacing ?? 0);
      else if (word === "RECT" || word === "POLYGON")
        this.obstruct(readArea(tokens).map((area) => ({ ...grown(area, Math.max(0, extraSpacing)), layer })));
    }
  }

  private readSpecialNet(): void {
    const { tokens, technology } = this;
    tokens.name("a net's name");
    while (tokens.accept("(")) tokens.skipPast(")");
    const wiring = new WiringReader(tokens, technology, true);
    readOptions(tokens, (keyword) => wiring.read(keyword));
    this.obstruct(wiring.finish(technology.layers));
  }

  private obstruct(shapes: readonly Shape[]): void {
    for (const shape of shapes) if (shape.layer !== NOT_ROUTING) this.obstructions[shape.layer].add(shape);
  }
}
