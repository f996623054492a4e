// One thread's side of the kernels that print routes.
import { sharedCopy } from "../../base/arrays.js";
import { linkRecords, PerRecords } from "../../design/net-records.js";
import { NetSlices } from "../../design/net-slice.js";
import { arrayAt, newStruct, SliceBuffer, structAt } from "../../wasm/allocation.js";
import type { KernelCalls } from "../../wasm/generated/calls.js";
import {
  NETS_TO_PRINT_STRUCT,
  type NetsToPrintFields,
  PRINTED_TEXT_STRUCT,
  type RecordsFields,
} from "../../wasm/generated/structs.js";
import { instantiate } from "../../wasm/heap.js";
import { ABSENT, type Address, type Values, type View } from "../../wasm/struct.js";
import type { PrintSetup } from "./print-setup.js";

const perRoutes = new PerRecords<PrintKernels>();

export function printKernels(setup: PrintSetup): PrintKernels {
  return perRoutes.of(setup.heap, setup.routes, () => new PrintKernels(setup)).attach(setup);
}

/** A `slot` is a place in the setup's texts. */
export class PrintKernels {
  private readonly calls: KernelCalls["print"];
  private readonly routes: Address<RecordsFields>;
  private readonly toPrint: View<NetsToPrintFields>;
  private readonly pins: NetSlices;
  private readonly nameStarts: SliceBuffer<Int32Array>;
  private readonly nameBytes: SliceBuffer<Uint8Array>;
  private readonly ids: SliceBuffer<Int32Array>;

  constructor(private setup: PrintSetup) {
    const { heap } = setup;
    const instance = instantiate(heap, "print", {});
    this.calls = instance.calls;
    this.routes = linkRecords(instance, setup.routes);
    this.toPrint = newStruct(heap, NETS_TO_PRINT_STRUCT);
    this.pins = new NetSlices(heap);
    this.nameStarts = new SliceBuffer<Int32Array>(heap, Int32Array);
    this.nameBytes = new SliceBuffer<Uint8Array>(heap, Uint8Array);
    this.ids = new SliceBuffer<Int32Array>(heap, Int32Array);
  }

  attach(setup: PrintSetup): this {
    this.setup = setup;
    this.calls.attach(setup.grid, this.routes);
    return this;
  }

  /** The first net of each piece of the file, and last the end. There is always a piece, since an empty file is not valid gzip. */
  pieceStarts(): Int32Array {
    const { count } = this.setup.nets;
    const starts = [0];
    do starts.push(this.calls.endOfPiece(starts[starts.length - 1], count));
    while (starts[starts.length - 1] < count);
    return sharedCopy(starts);
  }

  print(from: number, to: number, slot: number): void {
    const { nets, syntax, labels, needsPins, hasPinPatches, texts } = this.setup;
    const { start, bytes } = nets.names;
    const values: Values<NetsToPrintFields> = {
      syntax,
      labels,
      from,
      to,
      nameStart: this.nameStarts.hold(start, from, to + 1),
      nameBytes: this.nameBytes.hold(bytes, start[from], start[to]),
      id: this.ids.hold(nets.id, from, to),
      hasPinPatches,
      pins: needsPins ? this.pins.hold(nets, from, to) : ABSENT,
    };
    this.calls.printNets(Object.assign(this.toPrint, values).address, texts[slot]);
  }

  /** A view, which the slot's next text overwrites. */
  textIn(slot: number): Uint8Array {
    const { heap, texts } = this.setup;
    const { bytes, length } = structAt(heap, PRINTED_TEXT_STRUCT, texts[slot]);
    return arrayAt<Uint8Array>(heap, Uint8Array, bytes, length);
  }

  replaceText(slot: number, bytes: Uint8Array): void {
    const { heap, texts } = this.setup;
    this.calls.makeRoomIn(texts[slot], bytes.length);
    structAt(heap, PRINTED_TEXT_STRUCT, texts[slot]).length = bytes.length;
    this.textIn(slot).set(bytes);
  }
}
