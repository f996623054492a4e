import { grownTo } from "../../base/arrays.js";
import { NameList } from "../../base/names.js";
import { type Borders, lastTileBefore, nearestTile } from "../../design/borders.js";
import { Box } from "../../design/box.js";
import { type Design, rangeOf } from "../../design/design.js";
import { HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { MAX_COORDINATE } from "../../design/limits.js";
import { NOT_FOUND } from "../name-index.js";
import { type RoutesCollector, readBracketedNets } from "../routes-file.js";
import type { Scanner } from "../scanner.js";
import { GuideSegments } from "./guide-segments.js";

// After a guide's left, bottom, right and top.
const LAYER_NAME = 4;
const LINE = 5;
const GUIDE_WORDS = 6;

/** A file of guides as it stands. It is read before the design has tiles, because it may show what they were. */
export class GuideFile {
  private readonly names = new NameList(0);
  private readonly lineOfNet: number[] = [];
  /** Per net, where its guides end in `words`. */
  private readonly netEnd: number[] = [];
  private readonly layerNames: string[] = [];
  private words: Int32Array = new Int32Array(1024);
  private end = 0;

  constructor(scanner: Scanner) {
    const onName = (): void => {
      this.names.add(scanner.bytes, scanner.wordStart, scanner.wordEnd);
      this.lineOfNet.push(scanner.line);
    };
    readBracketedNets(
      scanner,
      onName,
      () => this.readGuide(scanner),
      () => this.netEnd.push(this.end),
    );
  }

  /** Every place along an axis at which a guide begins or ends. */
  sides(axis: number): Float64Array {
    const places = new Set<number>();
    for (let at = axis; at < this.end; at += GUIDE_WORDS) places.add(this.words[at]).add(this.words[at + 2]);
    return Float64Array.from(places);
  }

  collect(design: Design, routes: RoutesCollector): void {
    const { names, words } = this;
    const { grid } = design;
    const layers = this.layerNames.map((name) => grid.layerNames?.indexOf(name) ?? -1);
    const guides = new GuideSegments(grid);
    const box = new Box();
    for (let net = 0, at = 0; net < names.count; net++) {
      routes.beginNet(names.bytes, names.start[net], names.start[net + 1], this.lineOfNet[net]);
      for (; at < this.netEnd[net]; at += GUIDE_WORDS) {
        const line = words[at + LINE];
        const layer = layers[words[at + LAYER_NAME]];
        const across = tilesBetween(grid.borders[HORIZONTAL], words[at], words[at + 2]);
        const up = tilesBetween(grid.borders[VERTICAL], words[at + 1], words[at + 3]);
        if (layer < 0)
          routes.report(
            "off-grid",
            `has a guide on ${this.layerNames[words[at + LAYER_NAME]]}, which is no routing layer`,
            line,
          );
        else if (words[at] >= words[at + 2] || words[at + 1] >= words[at + 3])
          routes.report("empty", "has a guide of no area", line);
        else if (!across || !up) routes.report("off-grid", "has a guide that is not made of the die's tiles", line);
        else {
          box.startAt(across[0], up[0]);
          box.include(across[1], up[1]);
          guides.add(layer, box);
        }
      }
      guides.finish(routes.segments, routes.net === NOT_FOUND ? design.ranges[0] : rangeOf(design, routes.net));
      routes.endNet();
    }
  }

  private readGuide(scanner: Scanner): void {
    const at = this.end;
    this.end += GUIDE_WORDS;
    this.words = grownTo(this.words, this.end);
    for (let side = 0; side < 4; side++)
      this.words[at + side] = scanner.integerIn("a guide's side", -MAX_COORDINATE, MAX_COORDINATE);
    const name = scanner.text("the guide's layer");
    const known = this.layerNames.indexOf(name);
    this.words[at + LAYER_NAME] = known >= 0 ? known : this.layerNames.push(name) - 1;
    this.words[at + LINE] = scanner.line;
  }
}

/** The first and last tile of a range, if its part on the die is some whole tiles. */
function tilesBetween(borders: Borders, from: number, to: number): [number, number] | undefined {
  const first = nearestTile(borders, from);
  const last = lastTileBefore(borders, to);
  const isWhole =
    Math.max(from, borders[0]) === borders[first] && Math.min(to, borders[borders.length - 1]) === borders[last + 1];
  return isWhole ? [first, last] : undefined;
}
