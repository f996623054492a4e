import { HORIZONTAL, VERTICAL } from "../design/grid.js";
import { NetRecords } from "../design/net-records.js";
import type { Design, Netlist } from "../design/netlist.js";
import { type Routes, Segments, segmentCount, VIA } from "../design/routes.js";

const [SPACE, LINE_FEED, DASH, BANG, ZERO] = Buffer.from(" \n-!0");

/** Beside the name: two spaces, two 32-bit numbers, "!" and two line ends. */
const NET_FRAME_BYTES = 27;

/** The text of every column, row or layer, made once, because printing numbers is most of the work. */
class Labels {
  readonly longest: number;
  private readonly text: Uint8Array;
  private readonly start: Int32Array;

  constructor(count: number, labelOf: (index: number) => string) {
    const labels = Array.from({ length: count }, (_, index) => labelOf(index));
    this.longest = labels.reduce((most, label) => Math.max(most, label.length), 0);
    this.text = new TextEncoder().encode(labels.join(""));
    this.start = new Int32Array(count + 1);
    for (const [index, label] of labels.entries()) this.start[index + 1] = this.start[index] + label.length;
  }

  put(index: number, out: Uint8Array, at: number): number {
    return putBytes(this.text, this.start[index], this.start[index + 1], out, at);
  }
}

/** Prints routes in the ISPD 2008 result syntax, at tile centres. Nets that need no segment are left out. */
export class RoutesWriter {
  private readonly nets: Netlist;
  private readonly records: NetRecords;
  private readonly segments = new Segments();
  private readonly columns: Labels;
  private readonly rows: Labels;
  private readonly layers: Labels;

  constructor({ grid, nets }: Design, routes: Routes) {
    this.nets = nets;
    this.records = new NetRecords(routes);
    this.columns = new Labels(grid.width, (x) => `(${grid.originX + Math.floor((x + 0.5) * grid.tileWidth)},`);
    this.rows = new Labels(grid.height, (y) => `${grid.originY + Math.floor((y + 0.5) * grid.tileHeight)},`);
    this.layers = new Labels(grid.layers, (layer) => `${layer + 1})`);
  }

  /** The most that `print` can write for a net. */
  mostBytes(net: number): number {
    const { nameStart } = this.nets;
    const lineBytes = 2 * (this.columns.longest + this.rows.longest + this.layers.longest + 1);
    return nameStart[net + 1] - nameStart[net] + NET_FRAME_BYTES + lineBytes * segmentCount(this.records, net);
  }

  /** Returns where the net's text ends. */
  print(net: number, out: Uint8Array, start: number): number {
    const { segments, nets } = this;
    segments.load(this.records, net);
    if (segments.count === 0) return start;
    let at = putBytes(nets.names, nets.nameStart[net], nets.nameStart[net + 1], out, start);
    out[at++] = SPACE;
    at = putInteger(nets.id[net], out, at);
    out[at++] = SPACE;
    at = putInteger(segments.count, out, at);
    out[at++] = LINE_FEED;
    for (let segment = 0; segment < segments.count; segment++) at = this.putSegment(segment, out, at);
    out[at++] = BANG;
    out[at++] = LINE_FEED;
    return at;
  }

  private putSegment(segment: number, out: Uint8Array, start: number): number {
    const { segments, columns, rows, layers } = this;
    const x = segments.x(segment);
    const y = segments.y(segment);
    const layer = segments.layer(segment);
    let at = columns.put(x, out, start);
    at = rows.put(y, out, at);
    at = layers.put(layer, out, at);
    out[at++] = DASH;
    at = columns.put(x + segments.reach(segment, HORIZONTAL), out, at);
    at = rows.put(y + segments.reach(segment, VERTICAL), out, at);
    at = layers.put(layer + segments.reach(segment, VIA), out, at);
    out[at++] = LINE_FEED;
    return at;
  }
}

function putBytes(text: Uint8Array, from: number, to: number, out: Uint8Array, start: number): number {
  let at = start;
  for (let index = from; index < to; index++) out[at++] = text[index];
  return at;
}

function putInteger(value: number, out: Uint8Array, start: number): number {
  let end = start + 1;
  if (value < 0) {
    out[start] = DASH;
    end++;
  }
  let rest = Math.abs(value);
  for (let power = 10; power <= rest; power *= 10) end++;
  let at = end;
  do {
    out[--at] = ZERO + (rest % 10);
    rest = (rest / 10) | 0;
  } while (rest > 0);
  return end;
}
