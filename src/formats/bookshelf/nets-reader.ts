import { NameList, nameAt } from "../../base/names.js";
import { isOutside, nearestTile } from "../../design/borders.js";
import { type GridShape, packTile } from "../../design/grid.js";
import { MAX_NETS, MAX_PINS } from "../../design/limits.js";
import { type Netlist, NetlistBuilder, netName } from "../../design/netlist.js";
import { NOT_FOUND } from "../name-index.js";
import { type Reading, refuseRepeatedNets } from "../reading.js";
import type { Scanner } from "../scanner.js";
import type { Nodes } from "./nodes.js";
import { acceptKey, COLON, readCount, readCounted, requireCount, requireEnd, skipBanner } from "./syntax.js";

/** Finding pins' nodes is most of the work, and goes several times as fast for many at once. */
const PINS_PER_BATCH = 256;

// What is noted of a pin until its node is found.
const [ACROSS, UP, LINE, NET] = [0, 1, 2, 3];
const PIN_FIELDS = 4;

/** Reads a `.nets` file. `hpwl` is the nets' half-perimeter wirelength, in layout units. */
export function readNets(
  scanner: Scanner,
  nodes: Nodes,
  grid: GridShape,
  reading: Reading,
): { nets: Netlist; hpwl: number } {
  skipBanner(scanner);
  const netCount = readCount(scanner, "NumNets", MAX_NETS);
  scanner.requireRoomFor({ ...grid, nets: netCount.value });
  const pinCount = readCount(scanner, "NumPins", MAX_PINS);
  scanner.requireRoomFor({ ...grid, nets: netCount.value, pins: pinCount.value });
  scanner.endLine();
  const builder = new NetlistBuilder(netCount.value);
  const { nets } = builder;
  const pins = new PinReader(scanner, builder, { nodes, grid, reading });
  const lineOfNet = new Int32Array(netCount.value);
  readCounted(scanner, netCount, () => {
    const net = nets.count;
    lineOfNet[net] = scanner.line;
    const degree = readNetLine(scanner, builder);
    for (let pin = 0; pin < degree; pin++) {
      if (!scanner.nextLine()) scanner.failAtEnd(`pin ${pin + 1} of net ${netName(nets, net)}`);
      if (acceptKey(scanner, "netdegree"))
        scanner.fail(`net ${netName(nets, net)} has fewer pins than its degree of ${degree}`);
      pins.read(net);
    }
  });
  const hpwl = pins.finish();
  requireEnd(scanner, netCount);
  requireCount(scanner, pinCount, nets.pinStart[nets.count]);
  refuseRepeatedNets(scanner, nets, lineOfNet);
  return { nets, hpwl };
}

/** Returns the net's degree. One without a name is named by its place in the file. */
function readNetLine(scanner: Scanner, builder: NetlistBuilder): number {
  const { count, pinStart } = builder.nets;
  if (!acceptKey(scanner, "netdegree")) scanner.failExpecting('"NetDegree"');
  const degree = scanner.integerIn("the net's degree", 0, MAX_PINS - pinStart[count]);
  if (scanner.atLineEnd()) {
    const name = Buffer.from(`n${count}`);
    builder.addNet(name, 0, name.length);
  } else {
    scanner.word("the net's name");
    builder.addNet(scanner.bytes, scanner.wordStart, scanner.wordEnd);
  }
  scanner.endLine();
  return degree;
}

/** Adds pins to the netlist as it reads them, and gives them their places batch by batch. */
class PinReader {
  private readonly nodeNames = new NameList(PINS_PER_BATCH);
  private readonly found = new Int32Array(PINS_PER_BATCH);
  private readonly batch = new Float64Array(PIN_FIELDS * PINS_PER_BATCH);
  private placed = 0;
  private hpwl = 0;
  /** The net of the pin placed last, and the least and greatest x and y of its pins. */
  private net = -1;
  private readonly bounds = new Float64Array(4);

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: NetlistBuilder,
    private readonly context: { nodes: Nodes; grid: GridShape; reading: Reading },
  ) {}

  /** A node, and optionally a direction and an offset. */
  read(net: number): void {
    const { scanner, batch } = this;
    scanner.word("a node's name");
    const at = PIN_FIELDS * this.nodeNames.add(scanner.bytes, scanner.wordStart, scanner.wordEnd);
    if (!scanner.acceptPhrase("i") && !scanner.acceptPhrase("o")) scanner.acceptPhrase("b");
    const hasOffset = scanner.accept(COLON);
    batch[at + ACROSS] = hasOffset ? scanner.coordinate("a pin's x offset") : 0;
    batch[at + UP] = hasOffset ? scanner.coordinate("a pin's y offset") : 0;
    batch[at + LINE] = scanner.line;
    batch[at + NET] = net;
    scanner.endLine();
    this.builder.addPin();
    this.builder.addAccessPoint(0, 0);
    if (this.nodeNames.count === PINS_PER_BATCH) this.placeBatch();
  }

  /** Returns the wirelength. */
  finish(): number {
    this.placeBatch();
    return this.hpwl + this.halfPerimeter();
  }

  private placeBatch(): void {
    const { scanner, nodeNames, batch } = this;
    const { nodes, grid, reading } = this.context;
    const { nets } = this.builder;
    const [columns, rows] = grid.borders;
    nodes.findAll(nodeNames, this.found);
    for (let pin = 0, at = 0; pin < nodeNames.count; pin++, at += PIN_FIELDS) {
      const node = this.found[pin];
      if (node === NOT_FOUND)
        scanner.fail(
          `node ${nameAt(nodeNames, pin)} of net ${netName(nets, batch[at + NET])} is not in the .nodes file`,
          batch[at + LINE],
        );
      const x = nodes.pinX(node, batch[at + ACROSS], batch[at + UP]);
      const y = nodes.pinY(node, batch[at + ACROSS], batch[at + UP]);
      if (isOutside(columns, x) || isOutside(rows, y))
        reading.warnOfPinOutside(scanner.place(batch[at + LINE]), `pin (${x},${y}) of node ${nodes.nameOf(node)}`);
      nets.accessTile[this.placed] = packTile(nearestTile(columns, x), nearestTile(rows, y));
      nets.accessLayer[this.placed++] = nodes.pinLayer(node);
      reading.pinPlaces?.push(x, y);
      reading.pinNodes?.push(node);
      this.measure(batch[at + NET], x, y);
    }
    nodeNames.clear();
  }

  private measure(net: number, x: number, y: number): void {
    const { bounds } = this;
    const isFirst = net !== this.net;
    if (isFirst) this.hpwl += this.halfPerimeter();
    this.net = net;
    bounds[0] = isFirst ? x : Math.min(bounds[0], x);
    bounds[1] = isFirst ? y : Math.min(bounds[1], y);
    bounds[2] = isFirst ? x : Math.max(bounds[2], x);
    bounds[3] = isFirst ? y : Math.max(bounds[3], y);
  }

  private halfPerimeter(): number {
    const { bounds } = this;
    return bounds[2] - bounds[0] + bounds[3] - bounds[1];
  }
}
