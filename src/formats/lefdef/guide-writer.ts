import { IntMap } from "../../base/int-map.js";
import type { Names } from "../../base/names.js";
import { Box } from "../../design/box.js";
import type { Design } from "../../design/design.js";
import { type Grid, layerName } from "../../design/grid.js";
import { NetRecords } from "../../design/net-records.js";
import { type Routes, Segments, segmentCount } from "../../design/routes.js";
import { CLOSING, OPENING } from "../bracketed-nets.js";
import { Labels, nameLength, putAscii, putName } from "../byte-text.js";
import type { RoutesWriter } from "../routes-file.js";
import { forEachGuide } from "./guide-segments.js";

/** Prints segments that `GuideSegments` has made, whose vias are single steps. Nets without any are left out. */
export class GuideWriter implements RoutesWriter {
  private readonly grid: Grid;
  private readonly names: Names;
  private readonly records: NetRecords;
  private readonly segments = new Segments();
  private readonly box = new Box();
  private readonly columns: Labels;
  private readonly rows: Labels;
  private readonly layers: Labels;
  /** The tiles and layers under the present net's guides so far. */
  private readonly covered = new IntMap();

  constructor({ grid, nets }: Design, routes: Routes) {
    this.grid = grid;
    this.names = nets.names;
    this.records = new NetRecords(routes);
    [this.columns, this.rows] = grid.borders.map((borders) => new Labels(borders.length, (at) => `${borders[at]} `));
    this.layers = new Labels(grid.layers, (layer) => `${layerName(grid, layer)}\n`);
  }

  mostBytes(net: number): number {
    const line = 2 * (this.columns.longest + this.rows.longest) + this.layers.longest;
    return nameLength(this.names, net) + OPENING.length + CLOSING.length + 2 * line * segmentCount(this.records, net);
  }

  print(net: number, out: DataView, start: number): number {
    const { segments, box, columns, rows } = this;
    segments.load(this.records, net);
    if (segments.count === 0) return start;
    let at = putAscii(OPENING, out, putName(this.names, net, out, start));
    this.covered.clear();
    forEachGuide(segments, box, (layer) => {
      const isNew = this.cover(layer);
      if (!isNew && box.width * box.height === 1) return;
      at = rows.put(box.bottom, out, columns.put(box.left, out, at));
      at = rows.put(box.top + 1, out, columns.put(box.right + 1, out, at));
      at = this.layers.put(layer, out, at);
    });
    return putAscii(CLOSING, out, at);
  }

  /** True if the box holds a tile that the net's guides so far do not. */
  private cover(layer: number): boolean {
    const { box, grid, covered } = this;
    const before = covered.size;
    for (let y = box.bottom; y <= box.top; y++)
      for (let x = box.left; x <= box.right; x++) covered.set((y * grid.width + x) * grid.layers + layer, 1);
    return covered.size > before;
  }
}
