import type { Column } from "../../base/columns.js";
import type { NameList } from "../../base/names.js";
import { arrayAt, structAt } from "../../wasm/allocation.js";
import type { KernelCalls } from "../../wasm/generated/calls.js";
import { ColumnKind } from "../../wasm/generated/constants.js";
import {
  PART_COLUMN_STRUCT,
  PART_STRUCT,
  type PartColumnFields,
  type PartFields,
} from "../../wasm/generated/structs.js";
import type { Heap } from "../../wasm/heap.js";
import type { Address, View } from "../../wasm/struct.js";
import type { ColumnName } from "./kernel-job.js";

/** The coordinator's view of what one task of the kernels has read. It says where that goes, and later tasks copy it there. */
export class Part {
  readonly fields: View<PartFields>;

  constructor(
    private readonly heap: Heap,
    private readonly calls: KernelCalls["read"],
    address: Address<PartFields>,
  ) {
    this.fields = structAt(heap, PART_STRUCT, address);
  }

  bytesIn(name: ColumnName): number {
    return this.column(name).length;
  }

  intsIn(name: ColumnName): Int32Array {
    const { values, length } = this.column(name);
    return arrayAt<Int32Array>(this.heap, Int32Array, values as number as Address<Int32Array>, length / 4);
  }

  /** Its entries go from `place` on, with `shift` added to each. */
  send(name: ColumnName, place: number, shift = 0): void {
    const column = this.column(name);
    column.place = place;
    column.shift = shift;
  }

  appendTo(whole: Column<Int32Array> | Column<Float64Array>, name: ColumnName, shift = 0): void {
    this.send(name, whole.extend(this.bytesIn(name) / whole.values.BYTES_PER_ELEMENT), shift);
  }

  appendNamesTo(names: NameList): void {
    const { count } = names;
    this.send("nameEnd", count + 1, names.start[count]);
    this.send("nameBytes", names.start[count]);
    names.extend(this.fields.records, this.bytesIn("nameBytes"));
  }

  private column(name: ColumnName): View<PartColumnFields> {
    return structAt(this.heap, PART_COLUMN_STRUCT, this.calls.columnOf(this.fields.address, ColumnKind[name]));
  }
}
