// Shapes as both LEF and DEF describe them, reduced to rectangles.
import { between, grown, type Rectangle } from "../../design/shapes.js";
import type { Tokens } from "./tokens.js";

export type Point = readonly [x: number, y: number];

/** A shape on a layer that is known by name only: the technology may be read after the cells. */
export interface NamedShape extends Rectangle, Clearance {
  readonly layerName: string;
}

/** What a shape may have in place of its layer's spacing: its own, or the one for metal of some width. */
export interface Clearance {
  readonly spacing?: number;
  readonly ruleWidth?: number;
}

/** Reads one of those, if its keyword was just taken. */
export function readClearance(keyword: string, tokens: Tokens): Clearance | undefined {
  if (keyword === "SPACING") return { spacing: tokens.number("the spacing", 0) };
  return keyword === "DESIGNRULEWIDTH" ? { ruleWidth: tokens.number("the design rule width", 0) } : undefined;
}

/** No real array of shapes is larger, and a damaged count must not fill the memory. */
const MAX_REPEATS = 1_000_000;

export function moved<Item extends Rectangle>(item: Item, [x, y]: Point): Item {
  return { ...item, left: item.left + x, bottom: item.bottom + y, right: item.right + x, top: item.top + y };
}

/** What lies inside an odd number of the rings, in horizontal strips, by their tops. A slanted side counts at its widest. */
export function stripsInside(...rings: (readonly Point[])[]): Rectangle[] {
  const strips = new Map<string, Rectangle>();
  for (const slice of slicesInside(rings)) {
    const { left, bottom, right, top } = slice;
    const below = strips.get([left, right, bottom].join());
    strips.delete([left, right, bottom].join());
    strips.set([left, right, top].join(), { ...slice, bottom: below?.bottom ?? bottom });
  }
  return [...strips.values()];
}

/** The same, cut at the height of every corner. */
function slicesInside(rings: readonly (readonly Point[])[]): Rectangle[] {
  const sides = rings.flatMap((ring) => ring.map((from, at) => [from, ring[(at + 1) % ring.length]]));
  const heights = [...new Set(rings.flat().map(([, y]) => y))].sort((one, other) => one - other);
  return heights.slice(1).flatMap((top, below) => {
    const bottom = heights[below];
    const crossings = sides
      .filter(([[, y], [, otherY]]) => Math.min(y, otherY) <= bottom && Math.max(y, otherY) >= top)
      .map(([[x, y], [otherX, otherY]]) => [bottom, top].map((at) => x + ((otherX - x) * (at - y)) / (otherY - y)))
      .sort((one, other) => one[0] + one[1] - other[0] - other[1]);
    return crossings
      .flatMap((entry, at) => (at % 2 === 0 ? [[Math.min(...entry), Math.max(...crossings[at + 1])]] : []))
      .flatMap(([left, right]) => (left < right ? [{ left, bottom, right, top }] : []));
  });
}

/** A wire along some points, reaching half its width beyond each. */
export function wireAlong(points: readonly Point[], width: number): Rectangle[] {
  const ends = points.length > 1 ? points.slice(1) : points;
  return ends.map((end, at) => grown(between(...points[at], ...end), width / 2));
}

/** Reads "DO columns BY rows STEP x y" if it comes next, and returns the offset of each copy. */
export function readRepeats(tokens: Tokens): Point[] {
  if (!tokens.accept("DO")) return [[0, 0]];
  const columns = tokens.integer("the number of columns", 1, MAX_REPEATS);
  tokens.expect("BY");
  const rows = tokens.integer("the number of rows", 1, Math.floor(MAX_REPEATS / columns));
  tokens.expect("STEP");
  const [across, up] = [tokens.number("the step in x"), tokens.number("the step in y")];
  return Array.from({ length: columns * rows }, (_, at) => [across * (at % columns), up * Math.floor(at / columns)]);
}

/** A via that is given by the parameters of a rule, not by its shapes. */
export class GeneratedVia {
  private layerNames: string[] = [];
  private readonly values = new Map<string, number[]>();

  /** Reads the values of a parameter whose keyword was just taken. False if it is not one that shapes the metal. */
  read(keyword: string, tokens: Tokens): boolean {
    if (keyword === "LAYERS")
      this.layerNames = ["bottom", "cut", "top"].map((each) => tokens.name(`the ${each} layer`));
    else if (/^(CUTSIZE|CUTSPACING|ROWCOL|ORIGIN|ENCLOSURE|OFFSET)$/.test(keyword)) {
      const length = keyword === "ENCLOSURE" || keyword === "OFFSET" ? 4 : 2;
      this.values.set(
        keyword,
        Array.from({ length }, () => tokens.number(`the via's ${keyword}`)),
      );
    } else return false;
    return true;
  }

  /** The metal below and above the cuts. */
  shapes(): NamedShape[] {
    const value = (keyword: string, at: number, usual = 0): number => this.values.get(keyword)?.[at] ?? usual;
    const [across, up] = [0, 1].map((axis) => {
      const cuts = value("ROWCOL", 1 - axis, 1);
      return (cuts * value("CUTSIZE", axis) + (cuts - 1) * value("CUTSPACING", axis)) / 2;
    });
    return this.layerNames.flatMap((layerName, at) => {
      if (at === 1) return [];
      const [x, y] = [0, 1].map((axis) => value("ORIGIN", axis) + value("OFFSET", at + axis));
      return {
        ...grown(between(x, y, x, y), across + value("ENCLOSURE", at), up + value("ENCLOSURE", at + 1)),
        layerName,
      };
    });
  }
}
