// Puts what the printing kernels share into a heap: the labels, and the texts that pieces of the file are printed into.
import type { Design } from "../../design/design.js";
import { LayeredGridBuffer } from "../../design/layered-grid.js";
import type { Netlist } from "../../design/netlist.js";
import type { Routes } from "../../design/routes.js";
import { addressOf, heapWithRoom, newStruct, SliceBuffer, structAt } from "../../wasm/allocation.js";
import { LABEL_BLOCK, RouteSyntax } from "../../wasm/generated/constants.js";
import {
  GRID_LABELS_STRUCT,
  type GridLabelsFields,
  LABEL_TABLE_STRUCT,
  type LabelTableFields,
  type LayeredGridFields,
  PRINTED_TEXT_STRUCT,
  type PrintedTextFields,
} from "../../wasm/generated/structs.js";
import type { Heap } from "../../wasm/heap.js";
import type { Address, View } from "../../wasm/struct.js";
import { labelsOf, type Syntax } from "./route-labels.js";
import { openroadLatticeOf } from "./route-segments.js";

/** What any thread needs to print routes. It is valid until the next one is made for those routes. */
export interface PrintSetup {
  readonly nets: Netlist;
  readonly routes: Routes;
  readonly heap: Heap;
  readonly syntax: Syntax;
  readonly needsPins: boolean;
  readonly hasPinPatches: boolean;
  readonly grid: Address<LayeredGridFields>;
  readonly labels: Address<GridLabelsFields>;
  /** `TEXT_COUNT` of them. */
  readonly texts: readonly Address<PrintedTextFields>[];
}

/** The pieces of a file that can be in memory at once. Half as many threads can print at once. */
export const TEXT_COUNT = 128;
/** More than all but the texts of very large nets take. */
export const USUAL_TEXT_BYTES = 2 ** 20;

/** A heap frees nothing, so all files of the same routes are printed in one space. */
const spaces = new WeakMap<Routes, PrintSpace>();

export function preparePrinting(design: Design, routes: Routes, syntax: Syntax): PrintSetup {
  const space = spaces.get(routes) ?? new PrintSpace(design, routes);
  spaces.set(routes, space);
  return space.hold(design, routes, syntax);
}

class PrintSpace {
  private readonly heap: Heap;
  private readonly grid: LayeredGridBuffer;
  private readonly tables: LabelBuffer[];
  private readonly labels: Address<GridLabelsFields>;
  private readonly texts: Address<PrintedTextFields>[];

  constructor({ grid }: Design, routes: Routes) {
    const heap = heapWithRoom(routes.heap, TEXT_COUNT * USUAL_TEXT_BYTES + LayeredGridBuffer.bytesFor(grid));
    this.heap = heap;
    this.grid = new LayeredGridBuffer(heap);
    this.tables = Array.from({ length: 3 }, () => new LabelBuffer(heap));
    const [columns, rows, layers] = this.tables.map(({ table }) => table.address);
    this.labels = newStruct(heap, GRID_LABELS_STRUCT, { columns, rows, layers, firstX: 0, firstY: 0, side: 0 }).address;
    this.texts = Array.from({ length: TEXT_COUNT }, () => newStruct(heap, PRINTED_TEXT_STRUCT).address);
  }

  hold(design: Design, routes: Routes, syntax: Syntax): PrintSetup {
    const { heap, labels, texts } = this;
    for (const [at, list] of labelsOf(design, syntax).entries()) this.tables[at].hold(list);
    if (design.scale) {
      const { firstCentre, side } = openroadLatticeOf(design.grid.borders, design.scale);
      Object.assign(structAt(heap, GRID_LABELS_STRUCT, labels), {
        firstX: firstCentre[0],
        firstY: firstCentre[1],
        side,
      });
    }
    const hasPinPatches = syntax === RouteSyntax.guides && Boolean(design.headroom);
    // Only `route` sets a headroom. Stubs would add wire to the guides of `assign`, whose planar routes must stay.
    const needsPins = syntax === RouteSyntax.guides ? design.headroom !== undefined : design.format === "lefdef";
    const grid = this.grid.hold(design, { withBlockedLayers: hasPinPatches });
    return { nets: design.nets, routes, heap, syntax, needsPins, hasPinPatches, grid, labels, texts };
  }
}

class LabelBuffer {
  readonly table: View<LabelTableFields>;
  private readonly lengths: SliceBuffer<Int32Array>;
  private readonly bytes: SliceBuffer<Uint8Array>;

  constructor(heap: Heap) {
    this.table = newStruct(heap, LABEL_TABLE_STRUCT);
    this.lengths = new SliceBuffer<Int32Array>(heap, Int32Array);
    this.bytes = new SliceBuffer<Uint8Array>(heap, Uint8Array);
  }

  hold(list: readonly string[]): void {
    const { table } = this;
    const labels = list.map((label) => Buffer.from(label));
    const lengths = Int32Array.from(labels, ({ length }) => length);
    const stride = LABEL_BLOCK * Math.ceil(lengths.reduce((most, length) => Math.max(most, length)) / LABEL_BLOCK);
    const bytes = this.bytes.reserve(stride * labels.length);
    for (const [index, label] of labels.entries()) bytes.set(label, stride * index);
    table.stride = stride;
    table.lengths = this.lengths.hold(lengths);
    table.bytes = addressOf(bytes);
  }
}
