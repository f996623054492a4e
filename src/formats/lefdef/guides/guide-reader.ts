import { Column, type ColumnData, type Room } from "../../../base/columns.js";
import { commonDivisor } from "../../../base/integers.js";
import { NameList, type Names } from "../../../base/names.js";
import { type Borders, isOutside, lastTileBefore, nearestTile } from "../../../design/borders.js";
import type { Design } from "../../../design/design.js";
import { type Grid, HORIZONTAL, VERTICAL } from "../../../design/grid.js";
import { MAX_COORDINATE } from "../../../design/limits.js";
import type { Netlist } from "../../../design/netlist.js";
import { type Routes, VIA } from "../../../design/routes.js";
import { OVERHANG_SHIFT } from "../../../wasm/generated/constants.js";
import { centresOf, inDatabaseUnits, type Lattice, openroadLatticeOf, placeEnd } from "../../routes/route-segments.js";
import { Point, type RoutesCollector } from "../../routes/routes-file.js";
import { closesNet, openNet } from "../../text/bracketed-nets.js";
import type { Scanner } from "../../text/scanner.js";
import type { SliceReader } from "../../text/slices.js";
import { guideKernels } from "./guide-kernels.js";
import { NeededGuides } from "./needed-guides.js";

// After a guide's left, bottom, right and top, or the x and y of a route segment's ends.
const LAYER_NAME = 4;
/** That of a segment's second end. */
const OTHER_LAYER_NAME = 5;
const LINE = 6;
const GUIDE_WORDS = 7;
const NO_SEGMENT = -1;

const [LINE_FEED, SPACE, HASH] = Buffer.from("\n #");
const SEGMENT_FIELDS = 6;

type Tiling = Grid["borders"];

/** Along one axis, where guides begin or end, and where segments do. */
interface Places {
  readonly sides: readonly number[];
  readonly centres: readonly number[];
}

export interface WrittenSegment {
  readonly ends: readonly { readonly x: number; readonly y: number; readonly layer: string }[];
  readonly line: number;
}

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

/** A file of guides, or of route segments, as it stands. It is read before the design has tiles, because it may show what they were. */
export class GuideFile implements GuidesPart {
  readonly names: NameList;
  readonly lineOfNet: Column<Int32Array>;
  readonly netEnd: Column<Int32Array>;
  readonly layerNames: string[] = [];
  readonly words: Column<Int32Array>;
  /** The file's units in one of the layout's, once `chooseUnits` has found them. */
  private scale: number | undefined;
  private readonly places: Places[] = [];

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
    let isSegments: boolean | undefined;
    for (openNet(scanner, line); !closesNet(scanner, line); scanner.endLine()) {
      isSegments ??= fieldsAhead(scanner) === SEGMENT_FIELDS;
      this.readGuide(scanner, isSegments);
    }
    this.netEnd.push(this.words.length);
  }

  adopt({ names, lineOfNet, netEnd, layerNames, words }: GuidesPart): void {
    const numbers = layerNames.map((name) => this.numberOfLayer(name));
    for (const field of [LAYER_NAME, OTHER_LAYER_NAME])
      for (let at = field; at < words.length; at += GUIDE_WORDS)
        words.values[at] = numbers[words.values[at]] ?? NO_SEGMENT;
    this.names.append(names);
    this.lineOfNet.append(lineOfNet);
    this.netEnd.appendShifted(netEnd, this.words.length);
    this.words.append(words);
  }

  /** By its first net. */
  get hasSegments(): boolean {
    return this.words.length > 0 && this.words.values[OTHER_LAYER_NAME] !== NO_SEGMENT;
  }

  /** Where the LEF's units are finer, OpenROAD writes those, and other routers the DEF's. Returns the file's in one of the layout's. */
  chooseUnits(databaseScale: number, likely: readonly Tiling[]): number {
    const leavesDie = (): boolean =>
      likely[0].some((borders, axis) =>
        [...this.placesAlong(axis).sides, ...this.placesAlong(axis).centres].some((place) => isOutside(borders, place)),
      );
    const isScaled = (): boolean => likely.some((tiling) => this.liesOn(tiling, databaseScale)) || leavesDie();
    this.scale ??= databaseScale > 1 && isScaled() ? databaseScale : 1;
    return this.scale;
  }

  /** Whether it has segments, and they all end at those centres. */
  liesOnLattice({ firstCentre, side }: Lattice): boolean {
    const isOnAxis = (first: number, axis: number): boolean =>
      this.placesAlong(axis).centres.every((centre) => (centre - first) % side === 0);
    return this.hasSegments && firstCentre.every(isOnAxis);
  }

  /** Whether every guide ends on those borders, and every segment at those centres. */
  liesOn(tiling: Tiling, scale: number = this.scale ?? 1): boolean {
    return tiling.every((inLayout, axis) => {
      const borders = inDatabaseUnits(inLayout, scale);
      const [ownSides, ownCentres] = [new Set(borders), new Set(centresOf(borders))];
      const { sides, centres } = this.placesAlong(axis);
      return sides.every((side) => ownSides.has(side)) && centres.every((centre) => ownCentres.has(centre));
    });
  }

  /** In layout units, every place along an axis at which a guide begins or ends; for segments, their GCells, unless those are the `present` ones. */
  sides(axis: number, present: Borders): Float64Array {
    const { scale = 1 } = this;
    const { sides, centres } = this.placesAlong(axis);
    const places = new Set(sides);
    const borders = inDatabaseUnits(present, scale);
    const own = centresOf(borders);
    if (centres.some((centre) => own[nearestTile(borders, centre)] !== centre)) {
      const half = centres.reduce((common, centre) => commonDivisor(common, Math.abs(centre - borders[0])), 0);
      if (4 * half >= own[0] - borders[0]) for (const centre of centres) places.add(centre - half);
    }
    return Float64Array.from(places, (place) => place / scale);
  }

  /** Those of a net by its number in the file, as they are written. None if it has guides. */
  segmentsOf(net: number): WrittenSegment[] {
    const words = this.words.values;
    const segments: WrittenSegment[] = [];
    for (let at = net > 0 ? this.netEnd.values[net - 1] : 0; at < this.netEnd.values[net]; at += GUIDE_WORDS) {
      if (words[at + OTHER_LAYER_NAME] === NO_SEGMENT) break;
      const from = { x: words[at], y: words[at + 1], layer: this.layerNames[words[at + LAYER_NAME]] };
      const to = { x: words[at + 2], y: words[at + 3], layer: this.layerNames[words[at + OTHER_LAYER_NAME]] };
      segments.push({ ends: [from, to], line: words[at + LINE] });
    }
    return segments;
  }

  /** `stored` is where the collector puts the routes. */
  collect(design: Design, routes: RoutesCollector, stored: Routes): void {
    const { names } = this;
    const words = this.words.values;
    const layers = this.layerNames.map((name) => design.grid.layerNames?.indexOf(name) ?? -1);
    const guides = new NeededGuides(design, stored);
    const isOpenroads =
      design.scale?.openroadTile.isUsed && this.liesOnLattice(openroadLatticeOf(design.grid.borders, design.scale));
    const databaseScale = design.scale?.databaseScale ?? 1;
    const scale = isOpenroads ? databaseScale : this.chooseUnits(databaseScale, [design.grid.borders]);
    const [columns, rows] = design.grid.borders.map((borders) => inDatabaseUnits(borders, scale));
    const grid = { ...design.grid, borders: [columns, rows] as const };
    for (let net = 0, at = 0; net < names.count; net++) {
      routes.beginNet(names.bytes, names.start[net], names.start[net + 1], this.lineOfNet.values[net]);
      const isSegments = at < this.netEnd.values[net] && words[at + OTHER_LAYER_NAME] !== NO_SEGMENT;
      // On a die that is smaller than one GCell, that GCell's centre may be off the die too.
      const mayOverhang =
        isOpenroads && (grid.width === 1 || grid.height === 1 || hasOverhang(design.nets, routes.net));
      for (; at < this.netEnd.values[net]; at += GUIDE_WORDS) {
        const entry = words.subarray(at, at + GUIDE_WORDS);
        if (isSegments) collectSegment(mayOverhang ? clampedTo(grid, entry) : entry, layers, grid, routes);
        else this.collectGuide(entry, layers[entry[LAYER_NAME]], grid, routes, guides);
      }
      if (!isSegments) guides.finish(routes.segments, routes.net);
      routes.endNet();
    }
    guideKernels(design, stored).markStubs();
  }

  /** Call it only once the whole file is read. */
  private placesAlong(axis: number): Places {
    if (this.places[axis]) return this.places[axis];
    const { values, length } = this.words;
    const [sides, centres] = [new Set<number>(), new Set<number>()];
    for (let at = 0; at < length; at += GUIDE_WORDS)
      (values[at + OTHER_LAYER_NAME] === NO_SEGMENT ? sides : centres)
        .add(values[at + axis])
        .add(values[at + axis + 2]);
    this.places[axis] = { sides: [...sides], centres: [...centres] };
    return this.places[axis];
  }

  private collectGuide(
    entry: Int32Array,
    layer: number,
    grid: Grid,
    routes: RoutesCollector,
    guides: NeededGuides,
  ): void {
    const line = entry[LINE];
    const across = tilesBetween(grid.borders[HORIZONTAL], entry[0], entry[2]);
    const up = tilesBetween(grid.borders[VERTICAL], entry[1], entry[3]);
    if (layer < 0)
      routes.report(
        "off-grid",
        `has a guide on ${this.layerNames[entry[LAYER_NAME]]}, which is no routing layer`,
        line,
      );
    else if (entry[0] >= entry[2] || entry[1] >= entry[3]) routes.report("empty", "has a guide of no area", line);
    else if (!across || !up) routes.report("off-grid", "has a guide that is not made of the die's GCells", line);
    else guides.add({ layer, left: across[0], bottom: up[0], right: across[1], top: up[1] });
  }

  private readGuide(scanner: Scanner, isSegment: boolean): void {
    const { words } = this;
    const place = (): number =>
      scanner.integerIn(isSegment ? "a segment's end" : "a guide's side", -MAX_COORDINATE, MAX_COORDINATE);
    words.push(place());
    words.push(place());
    const firstLayer = isSegment ? this.numberOfLayer(scanner.text("the segment's layer")) : NO_SEGMENT;
    words.push(place());
    words.push(place());
    const lastLayer = this.numberOfLayer(scanner.text(isSegment ? "the segment's layer" : "the guide's layer"));
    words.push(isSegment ? firstLayer : lastLayer);
    words.push(isSegment ? lastLayer : NO_SEGMENT);
    words.push(scanner.line);
  }

  private numberOfLayer(name: string): number {
    const known = this.layerNames.indexOf(name);
    return known >= 0 ? known : this.layerNames.push(name) - 1;
  }
}

function fieldsAhead({ bytes, at: start }: Scanner): number {
  let fields = 1;
  for (let at = start + 1; bytes[at] !== LINE_FEED; at++) {
    if (bytes[at] <= SPACE || bytes[at - 1] > SPACE) continue;
    if (bytes[at] === HASH) break;
    fields++;
  }
  return fields;
}

const [from, to] = [new Point(), new Point()];

function hasOverhang({ pinStart, accessStart, accessFlags }: Netlist, net: number): boolean {
  const flags = net < 0 ? [] : accessFlags.subarray(accessStart[pinStart[net]], accessStart[pinStart[net + 1]]);
  return flags.some((ofPoint) => ofPoint >> OVERHANG_SHIFT > 0);
}

function clampedTo({ borders }: Grid, segment: Int32Array): Int32Array {
  const clamped = (place: number, own: Borders): number => Math.max(own[0], Math.min(own[own.length - 1] - 1, place));
  return segment.map((word, field) => (field < LAYER_NAME ? clamped(word, borders[field % 2]) : word));
}

/** One of no length marks a net whose pins touch. */
function collectSegment(entry: Int32Array, layers: readonly number[], grid: Grid, routes: RoutesCollector): void {
  placeEnd(from, entry[0], entry[1], layers[entry[LAYER_NAME]], grid);
  placeEnd(to, entry[2], entry[3], layers[entry[OTHER_LAYER_NAME]], grid);
  const isPoint = from.isOnGrid && from.x === to.x && from.y === to.y && from.layer === to.layer;
  if (isPoint) routes.segments.add(from.x, from.y, from.layer, VIA, 0);
  else routes.addSegment(from, to, entry[LINE]);
}

/** The first and last tile of a range, if its part on the die is some whole tiles. */
function tilesBetween(borders: Borders, from: number, to: number): [number, number] | undefined {
  const first = nearestTile(borders, from);
  const last = lastTileBefore(borders, to);
  const isWhole =
    Math.max(from, borders[0]) === borders[first] && Math.min(to, borders[borders.length - 1]) === borders[last + 1];
  return isWhole ? [first, last] : undefined;
}
