import { Column, type ColumnData, type Room } from "../../base/columns.js";
import { NameList, type Names } from "../../base/names.js";
import { type Borders, lastTileBefore, nearestTile } from "../../design/borders.js";
import { Box } from "../../design/box.js";
import { type Design, rangeOf } from "../../design/design.js";
import { HORIZONTAL, VERTICAL } from "../../design/grid.js";
import { MAX_COORDINATE } from "../../design/limits.js";
import { closesNet, openNet } from "../bracketed-nets.js";
import { NOT_FOUND } from "../name-index.js";
import type { RoutesCollector } from "../routes-file.js";
import type { Scanner } from "../scanner.js";
import type { SliceReader } from "../slices.js";
import { GuideSegments } from "./guide-segments.js";

// After a guide's left, bottom, right and top.
const LAYER_NAME = 4;
const LINE = 5;
const GUIDE_WORDS = 6;

export interface GuidesPart {
  readonly names: Names;
  readonly lineOfNet: ColumnData<Int32Array>;
  /** Per net, where its guides end in `words`. */
  readonly netEnd: ColumnData<Int32Array>;
  readonly layerNames: readonly string[];
  readonly words: ColumnData<Int32Array>;
}

export function readGuidesSlice(_context: object): SliceReader<GuidesPart> {
  return (scanner, room) => {
    const guides = new GuideFile(room);
    while (scanner.nextLine()) guides.readNet(scanner);
    return guides;
  };
}

/** A file of guides as it stands. It is read before the design has tiles, because it may show what they were. */
export class GuideFile implements GuidesPart {
  readonly names: NameList;
  readonly lineOfNet: Column<Int32Array>;
  readonly netEnd: Column<Int32Array>;
  readonly layerNames: string[] = [];
  readonly words: Column<Int32Array>;

  constructor(room: Room) {
    this.names = new NameList(room);
    this.lineOfNet = new Column(room.ints());
    this.netEnd = new Column(room.ints());
    this.words = new Column(room.ints(GUIDE_WORDS));
  }

  readNet(scanner: Scanner): void {
    const { line } = scanner;
    scanner.word("a net's name");
    this.names.add(scanner.bytes, scanner.wordStart, scanner.wordEnd);
    this.lineOfNet.push(line);
    for (openNet(scanner, line); !closesNet(scanner, line); scanner.endLine()) this.readGuide(scanner);
    this.netEnd.push(this.words.length);
  }

  adopt({ names, lineOfNet, netEnd, layerNames, words }: GuidesPart): void {
    const numbers = layerNames.map((name) => this.numberOfLayer(name));
    for (let at = LAYER_NAME; at < words.length; at += GUIDE_WORDS) words.values[at] = numbers[words.values[at]];
    this.names.append(names);
    this.lineOfNet.append(lineOfNet);
    this.netEnd.appendShifted(netEnd, this.words.length);
    this.words.append(words);
  }

  /** Every place along an axis at which a guide begins or ends. */
  sides(axis: number): Float64Array {
    const { values, length } = this.words;
    const places = new Set<number>();
    for (let at = axis; at < length; at += GUIDE_WORDS) places.add(values[at]).add(values[at + 2]);
    return Float64Array.from(places);
  }

  collect(design: Design, routes: RoutesCollector): void {
    const { names } = this;
    const words = this.words.values;
    const { grid } = design;
    const layers = this.layerNames.map((name) => grid.layerNames?.indexOf(name) ?? -1);
    const guides = new GuideSegments(grid);
    const box = new Box();
    for (let net = 0, at = 0; net < names.count; net++) {
      routes.beginNet(names.bytes, names.start[net], names.start[net + 1], this.lineOfNet.values[net]);
      for (; at < this.netEnd.values[net]; at += GUIDE_WORDS) {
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
    const { words } = this;
    for (let side = 0; side < 4; side++)
      words.push(scanner.integerIn("a guide's side", -MAX_COORDINATE, MAX_COORDINATE));
    words.push(this.numberOfLayer(scanner.text("the guide's layer")));
    words.push(scanner.line);
  }

  private numberOfLayer(name: string): number {
    const known = this.layerNames.indexOf(name);
    return known >= 0 ? known : this.layerNames.push(name) - 1;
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
