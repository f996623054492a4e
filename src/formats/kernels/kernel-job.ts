// One thread's side of kernels/read.ts.

import { copyInto } from "../../base/arrays.js";
import type { Numbers } from "../../base/columns.js";
import { arrayAt, structAt } from "../../wasm/allocation.js";
import type { KernelCalls } from "../../wasm/generated/calls.js";
import { ColumnKind, ReadTask } from "../../wasm/generated/constants.js";
import { PART_COLUMN_STRUCT, type PlacementFields } from "../../wasm/generated/structs.js";
import { type Heap, instantiate, PerHeap } from "../../wasm/heap.js";
import type { Address } from "../../wasm/struct.js";

export type ColumnName = Exclude<keyof typeof ColumnKind, "count">;
/** The whole columns that the parts are copied into. */
export type Targets = Partial<Record<ColumnName, Numbers>>;

/** Some rows or columns of one layer. */
export interface Band {
  readonly layer: number;
  readonly fromLane: number;
  readonly toLane: number;
  /** Its range in the grid's capacities. */
  readonly firstEdge: number;
  readonly edges: number;
}

export interface KernelInput {
  readonly heap: Heap;
  readonly parts: Address<Int32Array>;
  /** The record that the job's `ReadTask` takes. */
  readonly setup: number;
  readonly targets?: Targets;
  readonly tracks?: { readonly bands: readonly Band[]; readonly capacity: Numbers };
}

/** The kinds of step beside the kernels' `ReadTask`. Each writes to memory outside the heap. */
export const OutsideTask = { copyParts: ReadTask.count, openTracks: ReadTask.count + 1 } as const;

const instances = new PerHeap<KernelCalls["read"]>();

export function readingKernels(heap: Heap): KernelCalls["read"] {
  return instances.of(heap, () => instantiate(heap, "read", {}).calls);
}

export function readByKernels(input: KernelInput): { run(kind: number, from: number, to: number): void } {
  const calls = readingKernels(input.heap);
  calls.attach(input.parts, input.setup);
  return {
    run(kind, from, to) {
      if (kind < ReadTask.count) calls.runTask(kind, from, to);
      else
        for (let item = from; item < to; item++)
          (kind === OutsideTask.copyParts ? copyPart : openBand)(calls, input, item);
    },
  };
}

function copyPart(calls: KernelCalls["read"], { heap, parts, targets = {} }: KernelInput, index: number): void {
  for (const [name, target] of Object.entries(targets)) {
    const address = calls.columnOf(calls.partAt(parts, index), ColumnKind[name as ColumnName]);
    const { values, length, place, shift } = structAt(heap, PART_COLUMN_STRUCT, address);
    if (place < 0 || length === 0) continue;
    if (shift !== 0) calls.shiftColumn(address);
    copyInto(target, arrayAt<Uint8Array>(heap, Uint8Array, values, length), place);
  }
}

function openBand(calls: KernelCalls["read"], { heap, setup, tracks }: KernelInput, index: number): void {
  if (!tracks) throw new Error("this job has no bands of tracks");
  const { layer, fromLane, toLane, firstEdge, edges } = tracks.bands[index];
  const capacities = calls.openTracks(setup as Address<PlacementFields>, layer, fromLane, toLane);
  tracks.capacity.set(arrayAt<Int32Array>(heap, Int32Array, capacities, edges), firstEdge);
}
