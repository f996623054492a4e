import type { Random } from "../base/random.js";
import { Box } from "../design/box.js";
import type { Extent } from "../design/grid.js";

/** The longest side of a macro, in tiles, and as a share of the die's. */
const MACRO_TILES = 24;
const MACRO_SHARE = 1 / 6;
const BUSY_AREA_TILES = 2500;

/** A die with macros, and with areas where cells lie closer together than elsewhere. */
export class Floorplan implements Extent {
  readonly width: number;
  readonly height: number;
  readonly macros: Box[];
  readonly busyCentres: { x: number; y: number }[];
  /** Per tile, row by row: 0, or the number of the macro that covers it, from 1. */
  private readonly macroAt: Int32Array;

  constructor({ width, height }: Extent, macroCount: number, random: Random) {
    this.width = width;
    this.height = height;
    this.macros = Array.from({ length: macroCount }, () => this.randomMacro(random));
    this.busyCentres = Array.from({ length: Math.ceil((width * height) / BUSY_AREA_TILES) }, () => ({
      x: random.below(width),
      y: random.below(height),
    }));
    this.macroAt = new Int32Array(width * height);
    for (const [index, { left, bottom, right, top }] of this.macros.entries()) {
      for (let y = bottom; y <= top; y++) this.macroAt.fill(index + 1, y * width + left, y * width + right + 1);
    }
  }

  macroOver(x: number, y: number): Box | undefined {
    const number = this.macroAt[y * this.width + x];
    return number === 0 ? undefined : this.macros[number - 1];
  }

  private randomMacro(random: Random): Box {
    const side = (die: number): number =>
      Math.floor(Math.min(MACRO_TILES, die * MACRO_SHARE) * (0.3 + 0.7 * random.fraction()));
    const across = side(this.width);
    const up = side(this.height);
    const macro = new Box();
    macro.startAt(random.below(this.width - across), random.below(this.height - up));
    macro.include(macro.left + across, macro.bottom + up);
    return macro;
  }
}
