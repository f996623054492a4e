// The memory that kernels share with each other and with JavaScript. Nothing in a heap is freed before all of it is.

import { readFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { addressLimit } from "../base/address-space.js";
import { type KernelCalls, type KernelHosts, PROGRAMS } from "./generated/calls.js";

export type Program = (typeof PROGRAMS)[number];

/** All of it goes to other threads by reference, so the kernels are compiled once for all of them. */
export interface Heap {
  /** Each message brings a new object. This tells a thread that it has met the heap before. */
  readonly id: string;
  readonly memory: WebAssembly.Memory;
  readonly modules: Record<Program, WebAssembly.Module>;
}

const PAGE_BYTES = 2 ** 16;
/** What 32-bit addresses reach. */
export const MOST_HEAP_BYTES = 2 ** 32 - PAGE_BYTES;
/** Of a limited address space. A run has about three heaps, and those of an earlier attempt may linger. */
const SPARE_SHARE = 1 / 12;

const LEAST_SPARE_BYTES = 2 ** 27;

let heapsMade = 0;
let compiled: Heap["modules"] | undefined;

/**
 * It has room for the bytes that are `needed`, and for the `spare` ones as far as the limits allow. A page costs memory
 * only once it is written. A heap never grows, because other threads would learn of that too late.
 */
export function createHeap(needed: number, spare: number): Heap {
  const memory = reserve(needed, Math.min(spare, MOST_HEAP_BYTES - needed, SPARE_SHARE * addressLimit()));
  return { id: `${threadId}.${++heapsMade}`, memory, modules: { ...compileKernels() } };
}

/** Once for each thread that makes heaps. */
export function compileKernels(): Heap["modules"] {
  compiled ??= Object.fromEntries(PROGRAMS.map((name) => [name, compile(name)])) as Heap["modules"];
  return compiled;
}

/** A system that counts memory before it is written may refuse so much. */
function reserve(needed: number, spare: number): WebAssembly.Memory {
  const pages = Math.ceil(Math.min(MOST_HEAP_BYTES, needed + spare) / PAGE_BYTES);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  } catch (error) {
    if (spare < LEAST_SPARE_BYTES) throw error;
    return reserve(needed, spare / 4);
  }
}

export function heapIsFull({ memory }: Heap): Error {
  const gibibytes = (memory.buffer.byteLength / 2 ** 30).toFixed(1);
  return new Error(`out of memory: the ${gibibytes} GiB set aside for a part of this design are used up`);
}

function compile(name: Program): WebAssembly.Module {
  // By way of the package's folder, so that the path holds for the source too.
  return new WebAssembly.Module(readFileSync(new URL(`../../dist/kernels/${name}.wasm`, import.meta.url)));
}

/** One thread's instance of a program. The program's variables are this instance's own. */
export interface Instance<Name extends Program> {
  readonly heap: Heap;
  readonly calls: KernelCalls[Name];
  /** Where `linkRecords` puts the functions of other heaps. */
  readonly table: WebAssembly.Table;
}

/** Without `scratch`, the instance's arrays last as long as the heap. */
export function instantiate<Name extends Program>(
  heap: Heap,
  name: Name,
  host: KernelHosts[Name],
  scratch?: { take(bytes: number): number },
): Instance<Name> {
  const { memory, modules } = heap;
  const table = new WebAssembly.Table({ element: "anyfunc", initial: 1 });
  const reportFull = (): never => {
    throw heapIsFull(heap);
  };
  const takeScratch = (bytes: number): number => scratch?.take(bytes >>> 0) ?? 0;
  const { exports } = new WebAssembly.Instance(modules[name], {
    env: { memory, table },
    heap: { reportFull, takeScratch },
    host,
  });
  return { heap, calls: exports as KernelCalls[Name], table };
}

/** Keeps what a thread has made for the heap that it worked on last: to make it again would take more of that heap. */
export class PerHeap<Value> {
  private last: { readonly id: string; readonly value: Value } | undefined;

  of({ id }: Heap, make: () => Value): Value {
    if (this.last?.id !== id) this.last = { id, value: make() };
    return this.last.value;
  }
}
