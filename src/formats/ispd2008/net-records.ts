import { Column, type ColumnData, type Room } from "../../base/columns.js";
import type { NameList } from "../../base/names.js";
import { isOutside, nearestTile, tileAt } from "../../design/borders.js";
import { type GridShape, packTile } from "../../design/grid.js";
import { MAX_PINS, MAX_WIRE_WIDTH } from "../../design/limits.js";
import { type Netlist, netName } from "../../design/netlist.js";
import { NetlistBuilder } from "../../design/netlist-builder.js";
import type { NetNotes } from "../net-checks.js";
import type { Scanner } from "../text/scanner.js";
import type { SliceReader } from "../text/slices.js";

export const MAX_INT32 = 2 ** 31 - 1;

/** The forerunners lack these. The first net and pin decide for the file, so that a cut line cannot pass for one. */
interface Dialect {
  hasWidths: boolean | undefined;
  hasPinLayers: boolean | undefined;
}

export interface NetsContext {
  readonly grid: GridShape;
  readonly dialect: Dialect;
}

export interface NetsPart {
  readonly nets: Netlist;
  readonly lines: ColumnData<Int32Array>;
  /** By rule. */
  readonly widths: readonly number[];
}

export function readNetsSlice(context: NetsContext): SliceReader<NetsPart> {
  return (scanner, room, warnings) => {
    const reader = new NetReader(scanner, context, { warnings }, room);
    while (scanner.nextLine()) reader.readNet();
    return { nets: reader.builder.nets, lines: reader.lines, widths: [...reader.ruleOfWidth.keys()] };
  };
}

export class NetReader {
  readonly ruleOfWidth = new Map<number, number>();
  readonly builder: NetlistBuilder;
  /** Per net. */
  readonly lines: Column<Int32Array>;
  private readonly grid: GridShape;
  private readonly dialect: Dialect;

  constructor(
    private readonly scanner: Scanner,
    { grid, dialect }: NetsContext,
    private readonly notes: NetNotes,
    room: Room,
    names?: NameList,
  ) {
    this.grid = grid;
    this.dialect = dialect;
    this.builder = new NetlistBuilder(room, names);
    this.lines = new Column(room.ints());
  }

  readNet(): void {
    const { scanner, builder, dialect } = this;
    const { nets } = builder;
    this.lines.push(scanner.line);
    scanner.word("a net's name");
    const net = builder.addNet(scanner.bytes, scanner.wordStart, scanner.wordEnd);
    nets.id[net] = scanner.integerIn("the net's id", -MAX_INT32, MAX_INT32);
    const pins = scanner.integerIn("the net's number of pins", 0, MAX_PINS - nets.pinStart[net]);
    dialect.hasWidths ??= !scanner.atLineEnd();
    const width = dialect.hasWidths ? scanner.integerIn("the net's minimum width", 0, MAX_WIRE_WIDTH) : 0;
    nets.rule[net] = this.ruleFor(width);
    scanner.endLine();
    for (let pin = 0; pin < pins; pin++) {
      if (!scanner.nextLine()) scanner.failAtEnd(`pin ${pin + 1} of net ${netName(nets, net)}`);
      this.readPin(net);
    }
  }

  /** False if that would make too many pins. */
  adopt({ nets, lines, widths }: NetsPart): boolean {
    if (this.builder.pins + nets.pinStart[nets.count] > MAX_PINS) return false;
    const rules = widths.map((width) => this.ruleFor(width));
    if (rules.some((rule, own) => rule !== own))
      for (let net = 0; net < nets.count; net++) nets.rule[net] = rules[nets.rule[net]];
    this.builder.append(nets, { hasIds: true });
    this.lines.append(lines);
    return true;
  }

  private ruleFor(width: number): number {
    const { ruleOfWidth } = this;
    return ruleOfWidth.get(width) ?? ruleOfWidth.set(width, ruleOfWidth.size).size - 1;
  }

  private readPin(net: number): void {
    const { scanner, builder, grid, dialect } = this;
    const x = scanner.integerIn("a pin's x", -MAX_INT32, MAX_INT32);
    const y = scanner.integerIn("a pin's y", -MAX_INT32, MAX_INT32);
    dialect.hasPinLayers ??= dialect.hasWidths || !scanner.atLineEnd();
    const layer = dialect.hasPinLayers ? scanner.integerIn("a pin's layer", 1, grid.layers) - 1 : 0;
    const column = tileAt(grid.borders[0], x);
    const row = tileAt(grid.borders[1], y);
    const isInside = column >= 0 && column < grid.width && row >= 0 && row < grid.height;
    builder.addPin();
    builder.addAccessPoint(isInside ? packTile(column, row) : this.tileOnBorder(net, x, y), layer);
    this.notes.pinPlaces?.push(x, y);
    scanner.endLine();
  }

  private tileOnBorder(net: number, x: number, y: number): number {
    const [columns, rows] = this.grid.borders;
    const pin = `pin (${x},${y}) of net ${netName(this.builder.nets, net)}`;
    // On tiles of size 1 a place is a tile, and the far border is one too many.
    if (isOutside(columns, x) || isOutside(rows, y) || columns[1] - columns[0] === 1)
      this.scanner.fail(`${pin} is outside the grid`);
    const message = `${this.scanner.place()}: ${pin} is on the grid's far border, and counts as in the last GCell`;
    this.notes.warnings.add("pins on the far border", message);
    return packTile(nearestTile(columns, x), nearestTile(rows, y));
  }
}
