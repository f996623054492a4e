// A placed design as rows of columns. Every pin has a column of its own, and can be reached from above and below its
// row. Some of the other columns are feed-throughs, where a net may cross the row.

import { InputError } from "../../base/input-error.js";
import { shapeInTracks } from "../../design/grid.js";
import { MAX_COORDINATE } from "../../design/limits.js";
import { netName } from "../../design/netlist.js";
import { readAux } from "../../formats/bookshelf/aux-reader.js";
import { readNets } from "../../formats/bookshelf/nets-reader.js";
import { readPlacedNodes } from "../../formats/bookshelf/nodes-reader.js";
import { type Row, readRows } from "../../formats/bookshelf/rows-reader.js";
import { Reading } from "../../formats/reading.js";
import type { DesignOptions } from "../../options/design-options.js";
import { MAX_REGION_SIDE } from "../model/region.js";
import { Unsolvable } from "../model/unsolvable.js";
import { matchInOrder } from "./matching.js";

export interface RowPosition {
  /** From 0 at the bottom. Channel n lies below row n. */
  readonly row: number;
  /** From 1. */
  readonly column: number;
}

export interface Chip {
  readonly columns: number;
  readonly rows: readonly {
    /** Ascending. */
    readonly feedThroughs: readonly number[];
    /** The first column of each cell, ascending. */
    readonly cells: readonly number[];
  }[];
  readonly nets: readonly { readonly name: string; readonly pins: readonly RowPosition[] }[];
  /** The width of a column and the height of a row, in the design's units. */
  readonly columnPitch: number;
  readonly rowHeight: number;
  readonly warnings: readonly string[];
}

export interface ChipSource extends Pick<DesignOptions, "design" | "placement"> {
  readonly columnPitch?: number;
  /** Every so many columns is a feed-through. */
  readonly feedPitch: number;
}

export async function readChip(source: ChipSource): Promise<Chip> {
  const reading = new Reading(source);
  const paths = reading.scan(source.design, (aux) => {
    aux.requireLine("a Bookshelf list of files");
    const { line } = aux;
    if (!/:.*\.nodes/i.test(aux.peekLine())) aux.failExpecting("a Bookshelf list of files");
    const { nodes, nets, scl, pl = source.placement } = readAux(aux);
    if (!nodes || !nets || !scl || !pl)
      return aux.fail("a .nodes, a .nets, a .scl and a .pl or --placement are needed", line);
    return { nodes, nets, scl, pl: source.placement ?? pl };
  });
  const grid = new RowGrid(
    reading.scan(paths.scl, (scanner) => readRows(scanner, reading.warnings)),
    source,
    paths.scl,
  );
  const nodes = await readPlacedNodes(reading, paths.nodes, paths.pl);
  const [places, owners]: number[][] = [[], []];
  [reading.pinPlaces, reading.pinNodes] = [places, owners];
  const everywhere = Float64Array.of(-2 * MAX_COORDINATE, 2 * MAX_COORDINATE);
  const { nets } = await reading.scanAsync(paths.nets, (scanner) =>
    readNets(scanner, nodes, shapeInTracks([everywhere, everywhere], 1), reading),
  );

  const positions = owners.map((node, pin) => {
    // A pin on the edge of its cell lies on the border between two rows.
    const { bottom, top } = nodes.outline(node);
    const y = places[2 * pin + 1];
    return { row: grid.rowAt(y + 1e-3 * ((bottom + top) / 2 - y)), column: grid.columnAt(places[2 * pin]) };
  });
  const rows = grid.bottoms.map(() => ({
    cells: [] as number[],
    covered: new Uint8Array(grid.columns + 1),
    pins: [] as typeof positions,
  }));
  for (const position of positions) rows[position.row].pins.push(position);
  for (let node = 0; node < nodes.count; node++) {
    const { left, bottom, right, top } = nodes.outline(node);
    const [low, high] = [grid.rowAt(bottom + grid.rowHeight / 2), grid.rowAt(top - grid.rowHeight / 2)];
    rows[low].cells.push(grid.columnAt(left));
    // A macro has no feed-throughs.
    for (let row = low; row <= high && low < high; row++)
      rows[row].covered.fill(1, grid.columnAt(left), grid.columnAt(right));
  }
  const all = Array.from({ length: grid.columns }, (_, at) => at + 1);
  const pinColumns = all.filter((column) => column % source.feedPitch !== 0);
  for (const [row, { pins }] of rows.entries()) {
    if (pins.length > pinColumns.length)
      throw new Unsolvable(
        `row ${row} has ${pins.length} pins and ${pinColumns.length} columns for them; lower --column-pitch`,
      );
    pins.sort((one, other) => one.column - other.column);
    for (const [at, column] of matchInOrder(
      pins.map((pin) => pin.column),
      pinColumns,
    ).entries())
      pins[at].column = column;
  }
  return {
    columns: grid.columns,
    rows: rows.map(({ cells, covered }) => ({
      cells: cells.sort((one, other) => one - other),
      feedThroughs: all.filter((column) => column % source.feedPitch === 0 && !covered[column]),
    })),
    nets: Array.from({ length: nets.count }, (_, net) => ({
      name: netName(nets, net),
      pins: positions.slice(nets.pinStart[net], nets.pinStart[net + 1]),
    })),
    columnPitch: grid.pitch,
    rowHeight: grid.rowHeight,
    warnings: reading.warnings.list(),
  };
}

/** What lies outside the rows counts as in the nearest. */
class RowGrid {
  readonly bottoms: number[];
  readonly rowHeight: number;
  readonly pitch: number;
  readonly columns: number;
  private readonly left: number;

  constructor(stretches: readonly Row[], { columnPitch }: ChipSource, path: string) {
    if (stretches.length === 0) throw new InputError(`${path}: there are no rows`);
    this.bottoms = [...new Set(stretches.map(({ bottom }) => bottom))].sort((one, other) => one - other);
    this.rowHeight = stretches[0].top - stretches[0].bottom;
    this.pitch = columnPitch ?? stretches[0].pitch / 2;
    this.left = stretches.reduce((least, { left }) => Math.min(least, left), stretches[0].left);
    this.columns = Math.ceil(stretches.reduce((most, { right }) => Math.max(most, right - this.left), 0) / this.pitch);
    if (!(this.columns >= 1 && this.columns <= MAX_REGION_SIDE / 16 && this.rowHeight > 0))
      throw new InputError(
        `${path}: at a column pitch of ${this.pitch} the rows have ${this.columns} columns and a height of ${this.rowHeight}`,
      );
  }

  rowAt(y: number): number {
    return Math.max(
      0,
      this.bottoms.findLastIndex((bottom) => bottom <= y),
    );
  }

  columnAt(x: number): number {
    return Math.min(this.columns, Math.max(1, 1 + Math.floor((x - this.left) / this.pitch)));
  }
}
