import { Room } from "../../base/columns.js";
import { NameList } from "../../base/names.js";
import { rangesFrom } from "../../design/design.js";
import { type Grid, type GridShape, gridEdge, HORIZONTAL, planarEdge, VERTICAL } from "../../design/grid.js";
import { MAX_CAPACITY, MAX_NETS } from "../../design/limits.js";
import { rulesForWidths } from "../../design/wire-rules.js";
import { refuseRepeatedNets } from "../net-checks.js";
import type { DesignFile, Reading } from "../reading.js";
import type { Scanner } from "../text/scanner.js";
import { readSection } from "../text/sections.js";
import { fillGrid, readHeader } from "./header-reader.js";
import { MAX_INT32, NetReader, type NetsContext } from "./net-records.js";
import { plainNets } from "./plain-nets.js";

/** A name that is no number, or just four words: pins have fewer, and adjustments more. */
const NET_OPENING = /^[^\s\d+-]|^(\S+\s+){3}\S+\s*$/;

/** Reads ISPD 2008 and its forerunners: ISPD 2007 as BoxRouter ships it, and Labyrinth. */
export async function readIspd2008(scanner: Scanner, reading: Reading): Promise<DesignFile> {
  const header = readHeader(scanner);
  const { builder, ruleOfWidth } = await readNets(scanner, header.shape, reading);
  const { nets } = builder;
  const grid = fillGrid(header);
  readAdjustments(scanner, grid, nets.count);
  const rules = rulesForWidths(grid, [...ruleOfWidth.keys()]);
  const format = header.isLabyrinth ? "labyrinth" : "ispd2008";
  return { design: { format, grid, nets, rules, ranges: rangesFrom(0, grid.layers) } };
}

async function readNets(scanner: Scanner, grid: GridShape, reading: Reading): Promise<NetReader> {
  scanner.requireLine('"num net"');
  scanner.phrase("num net");
  const count = scanner.integerIn("the number of nets", 0, MAX_NETS);
  scanner.requireRoomFor({ ...grid, nets: count });
  scanner.endLine();
  const context: NetsContext = { grid, dialect: { hasWidths: undefined, hasPinLayers: undefined } };
  const reader = new NetReader(scanner, context, reading, new Room(count), new NameList(reading.space.room(count)));
  const { nets } = reader.builder;
  const mayReadSlices = (): boolean => !reading.pinPlaces && context.dialect.hasPinLayers !== undefined;
  await readSection(scanner, reading, {
    plain: () => (mayReadSlices() ? plainNets(reading.space, context, reader, count) : undefined),
    task: "ispd2008Nets",
    context: () => (mayReadSlices() ? context : undefined),
    opening: NET_OPENING,
    hasMore: () => nets.count < count && (scanner.nextLine() || scanner.failAtEnd(`net ${nets.count + 1} of ${count}`)),
    readRecord: () => reader.readNet(),
    adopt: (part) => nets.count + part.nets.count <= count && reader.adopt(part),
  });
  refuseRepeatedNets(scanner, await reading.space.indexNames(nets.names), reader.lines.values);
  return reader;
}

function readAdjustments(scanner: Scanner, grid: Grid, netCount: number): void {
  if (!scanner.nextLine()) return;
  const count = scanner.integerIn(`the count of capacity adjustments that follows ${netCount} nets`, 0, MAX_INT32);
  scanner.endLine();
  for (let done = 0; done < count; done++) {
    if (!scanner.nextLine()) scanner.failAtEnd(`capacity adjustment ${done + 1} of ${count}`);
    readAdjustment(scanner, grid);
  }
  if (scanner.nextLine()) scanner.failExpecting(`the end of the file after ${count} capacity adjustments`);
}

function readAdjustment(scanner: Scanner, grid: Grid): void {
  const x = scanner.integerIn("an adjustment's column", 0, grid.width - 1);
  const y = scanner.integerIn("an adjustment's row", 0, grid.height - 1);
  const layer = scanner.integerIn("an adjustment's layer", 1, grid.layers);
  const otherX = scanner.integerIn("an adjustment's column", 0, grid.width - 1);
  const otherY = scanner.integerIn("an adjustment's row", 0, grid.height - 1);
  const otherLayer = scanner.integerIn("an adjustment's layer", 1, grid.layers);
  const capacity = scanner.integerIn("an adjustment's capacity", 0, MAX_CAPACITY);
  if (Math.abs(x - otherX) + Math.abs(y - otherY) !== 1 || layer !== otherLayer) {
    scanner.fail("a capacity adjustment must name two neighbouring GCells of one layer");
  }
  scanner.endLine();
  const edge = planarEdge(grid, y === otherY ? HORIZONTAL : VERTICAL, Math.min(x, otherX), Math.min(y, otherY));
  grid.capacity[gridEdge(grid, layer - 1, edge)] = capacity;
}
