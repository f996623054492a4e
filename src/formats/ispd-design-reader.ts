import {
  createGrid,
  fillCapacity,
  type Grid,
  gridEdge,
  HORIZONTAL,
  packTile,
  planarEdge,
  VERTICAL,
} from "../design/grid.js";
import { MAX_CAPACITY, MAX_LAYERS, MAX_NETS, MAX_NODES, MAX_PINS, MAX_SIDE, MAX_WIRE_WIDTH } from "../design/limits.js";
import { type Design, type Netlist, NetlistBuilder, netName } from "../design/netlist.js";
import { NetIndex, NO_NET } from "./net-index.js";
import { type Scanner, scanFile } from "./scanner.js";

const MAX_INT32 = 2 ** 31 - 1;

/** Reads an ISPD 2008 design. */
export function readDesign(path: string): Promise<Design> {
  return scanFile(path, (scanner) => {
    const grid = readGrid(scanner);
    const nets = readNets(scanner, grid);
    readAdjustments(scanner, grid, nets.count);
    return { grid, nets };
  });
}

function readGrid(scanner: Scanner): Grid {
  scanner.requireLine('"grid"');
  scanner.keywords("grid");
  const width = scanner.integerIn("the grid's width", 1, MAX_SIDE);
  const height = scanner.integerIn("the grid's height", 1, MAX_SIDE);
  const layers = scanner.integerIn("the number of layers", 1, MAX_LAYERS);
  if (width * height * layers > MAX_NODES) scanner.fail(`tiles times layers must be at most ${MAX_NODES}`);
  scanner.endLine();

  const perLayer = (phrase: string, most: number): Int32Array => {
    scanner.requireLine(`"${phrase}"`);
    scanner.keywords(phrase);
    const values = Int32Array.from({ length: layers }, (_, at) =>
      scanner.integerIn(`layer ${at + 1}'s ${phrase}`, 0, most),
    );
    scanner.endLine();
    return values;
  };
  const vertical = perLayer("vertical capacity", MAX_CAPACITY);
  const horizontal = perLayer("horizontal capacity", MAX_CAPACITY);
  const wireWidth = perLayer("minimum width", MAX_WIRE_WIDTH);
  const wireSpacing = perLayer("minimum spacing", MAX_WIRE_WIDTH);
  perLayer("via spacing", MAX_WIRE_WIDTH);

  scanner.requireLine("the origin and tile size");
  const originX = scanner.integerIn("the origin's x", -MAX_INT32, MAX_INT32);
  const originY = scanner.integerIn("the origin's y", -MAX_INT32, MAX_INT32);
  const tileWidth = scanner.integerIn("the tile width", 1, MAX_INT32);
  const tileHeight = scanner.integerIn("the tile height", 1, MAX_INT32);
  scanner.endLine();

  const grid = createGrid({ width, height, layers, originX, originY, tileWidth, tileHeight, wireWidth, wireSpacing });
  for (let layer = 0; layer < layers; layer++) {
    // Memory that is never written costs nothing, and most layers have only one direction.
    if (horizontal[layer] > 0) fillCapacity(grid, layer, HORIZONTAL, horizontal[layer]);
    if (vertical[layer] > 0) fillCapacity(grid, layer, VERTICAL, vertical[layer]);
  }
  return grid;
}

function readNets(scanner: Scanner, grid: Grid): Netlist {
  scanner.requireLine('"num net"');
  scanner.keywords("num net");
  const count = scanner.integerIn("the number of nets", 0, MAX_NETS);
  scanner.endLine();
  const builder = new NetlistBuilder(count);
  const lineOfNet = new Int32Array(count);
  for (let net = 0; net < count; net++) {
    if (!scanner.nextLine()) scanner.failAtEnd(`net ${net + 1} of ${count}`);
    lineOfNet[net] = scanner.line;
    readNet(scanner, grid, builder);
  }
  const repeat = new NetIndex(builder.nets).firstRepeat;
  if (repeat !== NO_NET) scanner.fail(`a second net is named ${netName(builder.nets, repeat)}`, lineOfNet[repeat]);
  return builder.nets;
}

function readNet(scanner: Scanner, grid: Grid, builder: NetlistBuilder): void {
  const { nets } = builder;
  scanner.word();
  const net = builder.addNet(scanner.bytes, scanner.wordStart, scanner.wordEnd);
  nets.id[net] = scanner.integerIn("the net's id", -MAX_INT32, MAX_INT32);
  const pins = scanner.integerIn("the net's number of pins", 0, MAX_PINS - nets.pinStart[net]);
  nets.wireWidth[net] = scanner.integerIn("the net's minimum width", 0, MAX_WIRE_WIDTH);
  scanner.endLine();
  for (let pin = 0; pin < pins; pin++) {
    if (!scanner.nextLine()) scanner.failAtEnd(`pin ${pin + 1} of net ${netName(nets, net)}`);
    const x = scanner.integer("a pin's x");
    const y = scanner.integer("a pin's y");
    const layer = scanner.integerIn("a pin's layer", 1, grid.layers) - 1;
    const column = Math.floor((x - grid.originX) / grid.tileWidth);
    const row = Math.floor((y - grid.originY) / grid.tileHeight);
    if (column < 0 || column >= grid.width || row < 0 || row >= grid.height) {
      scanner.fail(`pin (${x},${y}) of net ${netName(nets, net)} is outside the grid`);
    }
    scanner.endLine();
    builder.addPin();
    builder.addAccessPoint(packTile(column, row), layer);
  }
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
    scanner.fail("a capacity adjustment must name two neighbouring tiles of one layer");
  }
  scanner.endLine();
  const edge = planarEdge(grid, y === otherY ? HORIZONTAL : VERTICAL, Math.min(x, otherX), Math.min(y, otherY));
  grid.capacity[gridEdge(grid, layer - 1, edge)] = capacity;
}
