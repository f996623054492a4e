// The SPECIALNETS of a DEF file. Their metal goes straight among the obstructions.

import type { Reading } from "../../reading.js";
import { type PlainRecords, readSection } from "../../text/sections.js";
import type { Obstructions, ShapeRange } from "../grid/obstructions.js";
import type { Technology } from "../technology.js";
import type { Tokens } from "../tokens.js";
import { nextOption, skipValues } from "./def-syntax.js";
import { WiringReader } from "./def-wiring.js";
import { plainSpecialPaths } from "./plain-records.js";

const SEMICOLON = ";".charCodeAt(0);

export class SpecialNetReader {
  private readonly wiring: WiringReader;
  private plain: PlainRecords | undefined;

  /** `metalOfNet` gets each net's ranges, by its name. */
  constructor(
    private readonly tokens: Tokens,
    private readonly technology: Technology,
    private readonly reading: Reading,
    private readonly obstructions: Obstructions,
    private readonly metalOfNet: Map<string, ShapeRange[]>,
  ) {
    this.wiring = new WiringReader(tokens, technology, true);
  }

  /** From its name on. */
  async readNet(): Promise<void> {
    const { tokens, obstructions, metalOfNet } = this;
    const name = tokens.name("a net's name");
    const start = obstructions.shapes.length;
    while (tokens.accept("(")) tokens.skipPast(")");
    for (let keyword = nextOption(tokens); keyword !== undefined; keyword = nextOption(tokens)) {
      const hasPaths = this.wiring.readFirst(keyword);
      this.obstruct();
      if (hasPaths) await this.readFurtherPaths();
      skipValues(tokens);
    }
    const ranges = metalOfNet.get(name) ?? [];
    ranges.push([start, obstructions.shapes.length]);
    metalOfNet.set(name, ranges);
  }

  private async readFurtherPaths(): Promise<void> {
    const { tokens, reading } = this;
    const { scanner } = tokens;
    // Most runs of paths are too short for a look ahead.
    for (const end = scanner.offset + reading.slicing.sliceBytes; tokens.isAt("NEW") && scanner.offset < end; )
      this.readPath();
    if (!tokens.isAt("NEW")) return;
    await readSection(scanner, reading, {
      opening: /^NEW\s/,
      lastByte: SEMICOLON,
      hasMore() {
        tokens.findNext();
        return tokens.isAt("NEW");
      },
      readRecord: () => this.readPath(),
      plain: () => {
        this.plain ??= plainSpecialPaths(reading.space, this.technology, this.obstructions);
        return this.plain;
      },
    });
  }

  private readPath(): void {
    this.tokens.expect("NEW");
    this.wiring.readPath();
    this.obstruct();
  }

  private obstruct(): void {
    for (const piece of this.wiring.finish(this.technology.layers))
      for (const shape of piece) this.obstructions.add(shape);
  }
}
