// The memory that the WebAssembly kernels share with JavaScript and with each other. Nothing in it is freed before all is.
import { readFileSync } from "node:fs";
import { InputError } from "./input-error.js";

/** Both go to other threads by reference, so the kernels are compiled once for all of them. */
export interface KernelMemory {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
}

const PAGE_BYTES = 1 << 16;
/** All that 32-bit addresses reach. */
const MOST_PAGES = 1 << 16;
/** Growing interrupts every thread. */
const LEAST_PAGES_ADDED = 16;
/** Blocks are counted in cache lines, so that threads do not share one. */
const LINE_BYTES = 64;
/** The word that counts the lines handed out. They begin after the first page, which has the kernels' constants. */
const COUNTER = 2;

let compiled: WebAssembly.Module | undefined;

export function createKernelMemory(): KernelMemory {
  // By way of the package's folder, so that the path holds for the source and for the bundles too.
  compiled ??= new WebAssembly.Module(readFileSync(new URL("../../dist/kernels.wasm", import.meta.url)));
  return { module: compiled, memory: new WebAssembly.Memory({ initial: 2, maximum: MOST_PAGES, shared: true }) };
}

/** Returns the address of so many zero bytes. Any thread may call it. */
export function allocate({ memory }: KernelMemory, bytes: number): number {
  const lines = Math.ceil(bytes / LINE_BYTES);
  const address = PAGE_BYTES + LINE_BYTES * Atomics.add(new Uint32Array(memory.buffer, 0, COUNTER + 1), COUNTER, lines);
  const pages = Math.ceil((address + bytes) / PAGE_BYTES);
  if (pages > MOST_PAGES) throw new InputError("the grid has too many edges: the searches can address 4 GiB");
  // Growing by nothing brings this thread's view up to what others have added.
  const present = pages * PAGE_BYTES > memory.buffer.byteLength ? memory.grow(0) : pages;
  if (pages > present) memory.grow(Math.min(MOST_PAGES - present, Math.max(LEAST_PAGES_ADDED, pages - present)));
  return address;
}

/** The kernels know it by its `byteOffset`. */
export function kernelInts(kernels: KernelMemory, length: number): Int32Array {
  const address = allocate(kernels, 4 * length);
  return new Int32Array(kernels.memory.buffer, address, length);
}

export function kernelCopy(kernels: KernelMemory, values: ArrayLike<number>): Int32Array {
  const copy = kernelInts(kernels, values.length);
  copy.set(values);
  return copy;
}

/** Where one thread passes lists to its kernels, or gets them back. */
export class KernelBuffer {
  words: Int32Array;
  address: number;

  constructor(private readonly kernels: KernelMemory) {
    this.words = kernelInts(kernels, 1024);
    this.address = this.words.byteOffset;
  }

  /** Returns `words`, which forget what they held if they have to grow. */
  reserve(length: number): Int32Array {
    if (length > this.words.length) {
      this.words = kernelInts(this.kernels, 2 * length);
      this.address = this.words.byteOffset;
    }
    return this.words;
  }
}
