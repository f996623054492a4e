import { sharedCopy } from "../../base/arrays.js";
import { InputError } from "../../base/input-error.js";
import { allNames } from "../../base/names.js";
import { requireNumbers } from "../../base/requirements.js";
import { Warnings } from "../../base/warnings.js";
import { countUpTo } from "../../design/borders.js";
import type { Design } from "../../design/design.js";
import { packTile, tileX, tileY } from "../../design/grid.js";
import { MAX_COORDINATE } from "../../design/limits.js";
import { ABUTTED, hasTrait, MOVED, type Netlist } from "../../design/netlist.js";
import { requirePlaces } from "../../formats/memory-design.js";
import { AN_ORIENTATION, nameOfOrientation, orientationNamed } from "../../formats/orientation.js";
import type { DesignFile, MovableCells } from "../../formats/reading.js";
import { NameIndex, NOT_FOUND } from "../../formats/text/name-index.js";
import type { CellMoves, Cells, PinMoves, Pins } from "./moves.js";

interface PinPlace {
  readonly tile: number;
  readonly layer: number | undefined;
}

/** A design whose pins and cells move. The nets that this touches get the trait MOVED. */
export class MovingDesign {
  /** It is replaced only once cells have moved, and its nets have the same pins then. */
  design: Design;
  /** What laying it out has found. */
  warnings: Warnings;
  private readonly cells: MovableCells | undefined;
  private cellIndex: NameIndex | undefined;
  private haveCellsMoved = false;
  /** Where there are cells: the pins that have been moved by themselves. They no longer follow their cells. */
  private readonly freedPins = new Map<number, PinPlace>();

  /** `prepare` applies the options. */
  constructor(
    file: DesignFile,
    warnings: Warnings,
    private readonly prepare: (file: DesignFile, warnings: Warnings) => Design,
  ) {
    this.design = prepare(file, warnings);
    this.warnings = warnings;
    this.cells = file.cells;
  }

  /** All are checked before any moves. */
  movePins(moves: PinMoves): void {
    const { grid, nets } = this.design;
    const { pins, x, y, layer } = moves;
    requireNumbers("pins", pins, { least: 0, most: nets.pinStart[nets.count] - 1 });
    requirePlaces(grid, moves, pins.length);
    const pinStart = nets.pinStart.subarray(0, nets.count + 1);
    for (let at = 0; at < pins.length; at++) {
      const place = {
        tile: packTile(x[at], y[at]),
        layer: layer ? layer[at] - 1 : this.freedPins.get(pins[at])?.layer,
      };
      if (this.cells) this.freedPins.set(pins[at], place);
      if (!putPin(nets, pins[at], place)) continue;
      const net = countUpTo(pinStart, pins[at]) - 1;
      nets.traits[net] = (nets.traits[net] & ~ABUTTED) | MOVED;
    }
  }

  /** All are checked before any moves. It takes effect at `settle`. */
  moveCells({ cells: given, x, y, orientation }: CellMoves): void {
    const cells = this.requireCells("to move; move its pins instead");
    const numbers = this.numbersOf(given, cells);
    const bounds = { length: numbers.length, least: -MAX_COORDINATE, most: MAX_COORDINATE, mayHaveFractions: true };
    requireNumbers("x", x, bounds);
    requireNumbers("y", y, bounds);
    const turns = orientation === undefined ? undefined : orientationsOf(orientation, numbers.length);
    for (const [at, turn] of turns?.entries() ?? []) cells.requireOrientation?.(numbers[at], turn);
    this.haveCellsMoved = true;
    for (let at = 0; at < numbers.length; at++) cells.move(numbers[at], x[at], y[at], turns?.[at]);
  }

  async settle(): Promise<void> {
    if (!this.cells || !this.haveCellsMoved) return;
    const warnings = new Warnings();
    const design = this.prepare(await this.cells.layOut(warnings), warnings);
    for (const [pin, place] of this.freedPins) putPin(design.nets, pin, place);
    const [before, after] = [this.design.nets, design.nets];
    for (let net = 0; net < after.count; net++) {
      const abutsOtherwise = ((before.traits[net] ^ after.traits[net]) & ABUTTED) !== 0;
      if (hasTrait(before, net, MOVED) || abutsOtherwise || !hasSamePins(before, after, net))
        after.traits[net] |= MOVED;
    }
    [this.design, this.warnings, this.haveCellsMoved] = [design, warnings, false];
  }

  /** In shared memory. */
  movedNets(): Int32Array {
    const { nets } = this.design;
    const moved: number[] = [];
    for (let net = 0; net < nets.count; net++) if (hasTrait(nets, net, MOVED)) moved.push(net);
    return sharedCopy(moved);
  }

  pins(): Pins {
    const { count, pinStart, accessStart, accessTile, accessLayer } = this.design.nets;
    const firstPoints = accessStart.slice(0, pinStart[count]);
    return {
      pinStart: pinStart.slice(0, count + 1),
      x: firstPoints.map((point) => tileX(accessTile[point])),
      y: firstPoints.map((point) => tileY(accessTile[point])),
      layer: firstPoints.map((point) => accessLayer[point] + 1),
    };
  }

  cellsAsPlaced(): Cells {
    const cells = this.requireCells("to list");
    const { count } = cells.names;
    const [x, y, width, height] = Array.from({ length: 4 }, () => new Float64Array(count));
    const orientation = Array.from({ length: count }, (_, cell) => {
      const { outline, orientation } = cells.placeOf(cell);
      [x[cell], y[cell]] = [outline.left, outline.bottom];
      [width[cell], height[cell]] = [outline.right - outline.left, outline.top - outline.bottom];
      return nameOfOrientation(orientation);
    });
    return { names: allNames(cells.names), x, y, width, height, orientation };
  }

  private requireCells(purpose: string): MovableCells {
    if (!this.cells) throw new InputError(`only a Bookshelf or DEF design has cells ${purpose}`);
    return this.cells;
  }

  private numbersOf(given: CellMoves["cells"], { names }: MovableCells): ArrayLike<number> {
    if (typeof given?.[0] !== "string" || !Array.isArray(given)) {
      requireNumbers("cells", given as ArrayLike<number>, { least: 0, most: names.count - 1 });
      return given as ArrayLike<number>;
    }
    this.cellIndex ??= new NameIndex(names);
    const index = this.cellIndex;
    return Array.from(given, (name) => {
      const cell = index.findHoweverEscaped(Buffer.from(String(name)));
      if (cell === NOT_FOUND) throw new InputError(`no cell is named ${name}`);
      return cell;
    });
  }
}

function orientationsOf(names: readonly string[], count: number): number[] {
  if (!Array.isArray(names) || names.length !== count)
    throw new InputError(`orientation must be a list of ${count} entries`);
  return Array.from(names, (name, at) => {
    const orientation = orientationNamed(String(name));
    if (orientation === undefined) throw new InputError(`orientation[${at}] must be ${AN_ORIENTATION}, not ${name}`);
    return orientation;
  });
}

/** Puts all its access points there. True if that changes any. */
function putPin({ accessStart, accessTile, accessLayer }: Netlist, pin: number, { tile, layer }: PinPlace): boolean {
  let hasMoved = false;
  for (let point = accessStart[pin]; point < accessStart[pin + 1]; point++) {
    hasMoved ||= accessTile[point] !== tile || (layer !== undefined && accessLayer[point] !== layer);
    accessTile[point] = tile;
    if (layer !== undefined) accessLayer[point] = layer;
  }
  return hasMoved;
}

function hasSamePins(one: Netlist, other: Netlist, net: number): boolean {
  const first = one.pinStart[net];
  const end = one.pinStart[net + 1];
  const shift = other.accessStart[first] - one.accessStart[first];
  for (let pin = first + 1; pin <= end; pin++)
    if (other.accessStart[pin] - one.accessStart[pin] !== shift) return false;
  for (let point = one.accessStart[first]; point < one.accessStart[end]; point++) {
    const twin = point + shift;
    const isSame =
      one.accessTile[point] === other.accessTile[twin] && one.accessLayer[point] === other.accessLayer[twin];
    if (!isSame || one.accessFlags[point] !== other.accessFlags[twin]) return false;
  }
  return true;
}
