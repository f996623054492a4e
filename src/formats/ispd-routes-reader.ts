import type { Fault } from "../design/faults.js";
import { type Grid, HORIZONTAL, VERTICAL } from "../design/grid.js";
import { createNetRecords, NetRecords } from "../design/net-records.js";
import { type Design, netName } from "../design/netlist.js";
import { type Routes, Segments, VIA } from "../design/routes.js";
import { NetIndex, NO_NET } from "./net-index.js";
import { type Scanner, scanFile } from "./scanner.js";

const [OPEN, CLOSE, COMMA, DASH, BANG] = Buffer.from("(),-!");

export interface RoutesFile {
  readonly routes: Routes;
  /** The line on which each net begins; 0 for a net that the file leaves out. */
  readonly lineOfNet: Int32Array;
}

/**
 * Reads an ISPD 2008 result. Broken syntax is an error. A well-formed segment or net that breaks
 * the rules goes to `onFault` and is left out.
 */
export function readRoutes(path: string, design: Design, onFault: (fault: Fault) => void): Promise<RoutesFile> {
  return scanFile(path, (scanner) => new RoutesReader(scanner, design, onFault).read());
}

/** One end of a segment, in tiles. */
class Point {
  x = 0;
  y = 0;
  layer = 0;

  /** False if the point is off the grid. */
  read(scanner: Scanner, grid: Grid): boolean {
    scanner.expect(OPEN);
    const x = Math.floor((scanner.integer("a segment's x") - grid.originX) / grid.tileWidth);
    scanner.expect(COMMA);
    const y = Math.floor((scanner.integer("a segment's y") - grid.originY) / grid.tileHeight);
    scanner.expect(COMMA);
    const layer = scanner.integer("a segment's layer") - 1;
    scanner.expect(CLOSE);
    this.x = x | 0;
    this.y = y | 0;
    this.layer = layer | 0;
    return x >= 0 && x < grid.width && y >= 0 && y < grid.height && layer >= 0 && layer < grid.layers;
  }
}

class RoutesReader {
  private readonly index: NetIndex;
  private readonly file: RoutesFile;
  private readonly records: NetRecords;
  private readonly segments = new Segments();
  private readonly from = new Point();
  private readonly to = new Point();
  private net = NO_NET;
  private unknownName = "";

  constructor(
    private readonly scanner: Scanner,
    private readonly design: Design,
    private readonly onFault: (fault: Fault) => void,
  ) {
    this.index = new NetIndex(design.nets);
    this.file = { routes: createNetRecords(design.nets.count), lineOfNet: new Int32Array(design.nets.count) };
    this.records = new NetRecords(this.file.routes);
  }

  read(): RoutesFile {
    while (this.scanner.nextLine()) this.readNet();
    return this.file;
  }

  private readNet(): void {
    const { scanner } = this;
    const isWanted = this.readName();
    scanner.integer("the net's id");
    const announced = scanner.atLineEnd() ? -1 : scanner.integerIn("the number of segments", 0, 2 ** 31 - 1);
    scanner.endLine();
    this.segments.clear();
    let listed = 0;
    for (; ; listed++) {
      if (!scanner.nextLine()) scanner.failAtEnd(`the "!" that closes net ${this.name()}`);
      if (scanner.accept(BANG)) break;
      this.readSegment();
      scanner.endLine();
    }
    // Some routers always announce 0.
    if (announced > 0 && announced !== listed) {
      scanner.fail(`net ${this.name()} announces ${announced} segments and lists ${listed}`);
    }
    scanner.endLine();
    if (isWanted) this.segments.store(this.records, this.net);
  }

  /** False for a net whose segments cannot count. */
  private readName(): boolean {
    const { scanner } = this;
    const { lineOfNet } = this.file;
    scanner.word();
    this.net = this.index.find(scanner.bytes, scanner.wordStart, scanner.wordEnd);
    if (this.net !== NO_NET && lineOfNet[this.net] === 0) {
      lineOfNet[this.net] = scanner.line;
      return true;
    }
    this.unknownName = scanner.wordText();
    if (this.net === NO_NET) this.report("unknown-net", "is not in the design");
    else this.report("repeated-net", `was already listed on line ${lineOfNet[this.net]}`);
    return false;
  }

  private readSegment(): void {
    const { scanner, from, to } = this;
    const startsOnGrid = from.read(scanner, this.design.grid);
    scanner.expect(DASH);
    const endsOnGrid = to.read(scanner, this.design.grid);
    const across = Math.abs(from.x - to.x);
    const up = Math.abs(from.y - to.y);
    const through = Math.abs(from.layer - to.layer);
    const length = Math.max(across, up, through);
    if (!startsOnGrid || !endsOnGrid) this.report("off-grid", "has a segment that is off the grid");
    else if (length === 0) this.report("empty", "has an empty segment");
    else if (length !== across + up + through) this.report("diagonal", "has a diagonal segment");
    else {
      const wireAxis = across > 0 ? HORIZONTAL : VERTICAL;
      const layer = Math.min(from.layer, to.layer);
      this.segments.add(Math.min(from.x, to.x), Math.min(from.y, to.y), layer, through > 0 ? VIA : wireAxis, length);
    }
  }

  private name(): string {
    return this.net === NO_NET ? this.unknownName : netName(this.design.nets, this.net);
  }

  private report(kind: Fault["kind"], what: string): void {
    const net = this.name();
    this.onFault({ kind, net, line: this.scanner.line, message: `net ${net} ${what}` });
  }
}
