import { existsSync, statSync } from "node:fs";
import type { Names } from "../base/names.js";
import { Warnings } from "../base/warnings.js";
import type { DesignAsRead } from "../controls/apply-controls.js";
import type { Circuit } from "../design/circuit.js";
import type { Rectangle } from "../design/shapes.js";
import type { DesignOptions } from "../options/design-options.js";
import { createHeap, MOST_HEAP_BYTES } from "../wasm/heap.js";
import { refuseAsOutput } from "./files/same-file.js";
import { ReadingSpace } from "./kernels/reading-space.js";
import type { NetNotes } from "./net-checks.js";
import { type ReadingThreads, THIS_THREAD } from "./reading-tasks.js";
import { type Scanner, scanFile, scanFileAsync } from "./text/scanner.js";
import { type Slicing, USUAL_SLICING } from "./text/slices.js";
import type { ByteListener } from "./text/text-chunks.js";

/** Each thread compiles a reader for itself, which takes as long as reading a third of this. */
const BYTES_PER_THREAD = 16 << 20;
/** About what gzip makes of a design's text. */
const GZIP_RATIO = 4;
/** In the files of usual designs. */
const MOST_BYTES_PER_PIN = 100;
const LEAST_HEAP_BYTES = 2 ** 24;

/** What a reader makes of its files, before the controls apply. */
export interface DesignFile extends DesignAsRead {
  /** Only on request, and where the format has cells. */
  readonly cells?: MovableCells;
}

/** The placed cells of a design, numbered in the order of their file. */
export interface MovableCells {
  readonly names: Names;
  /** Puts its lower left corner there, in layout units. Without an orientation it keeps its own. */
  move(cell: number, left: number, bottom: number, orientation?: number): void;
  placeOf(cell: number): { readonly outline: Rectangle; readonly orientation: number };
  /** Throws if `move` must not give it that orientation. */
  requireOrientation?(cell: number, orientation: number): void;
  /** A new design, with the cells where they are now. It has the same nets and pins, in the same order. */
  layOut(warnings: Warnings): Promise<DesignFile>;
}

/** The reading of one design: what is asked for, and what is noted on the way. */
export class Reading implements NetNotes {
  readonly warnings = new Warnings();
  /** Every file of the design. */
  readonly paths: string[] = [];
  pinPlaces: number[] | undefined;
  pinNodes: number[] | undefined;
  pinOffsets: number[] | undefined;
  /** Set it to get `DesignFile.cells`. */
  keepsCells = false;
  /** Set it to get the next, which a reader sets if its format names cells and pins. ISPD 2025 always does. */
  keepsCircuit = false;
  describeCircuit: (() => Circuit) | undefined;
  /** Set it if route segments are to be written. A DEF's own GCells then give way to OpenROAD's. */
  needsOpenroadTiles = false;
  slicing: Slicing = USUAL_SLICING;
  /** Set it, and it is asked for a listener to each file that is read. */
  listenToFile: (() => ByteListener) | undefined;
  /** Of the text of the files opened so far. A pipe counts for nothing. */
  private expectedBytes = 0;
  private madeSpace: ReadingSpace | undefined;

  /** `outputs` are the paths that the run will write. */
  constructor(
    readonly options: DesignOptions,
    private readonly outputs: readonly string[] = [],
    readonly threads: ReadingThreads = THIS_THREAD,
  ) {}

  get space(): ReadingSpace {
    this.madeSpace ??= new ReadingSpace(
      this.threads.heap ?? createHeap(LEAST_HEAP_BYTES, MOST_HEAP_BYTES),
      this.threads,
    );
    return this.madeSpace;
  }

  /** For text that the kernels are to read. */
  readonly textBuffer = (size: number): Buffer => {
    const { buffer, byteOffset } = this.space.room(size).bytes();
    return Buffer.from(buffer, byteOffset, size);
  };

  scan<T>(path: string, read: (scanner: Scanner) => T, what?: string): T {
    return scanFile(path, read, this.open(path, what));
  }

  scanAsync<T>(path: string, read: (scanner: Scanner) => Promise<T>): Promise<T> {
    return scanFileAsync(path, read, this.open(path));
  }

  /** How many threads repay their warm-up. `bytesSeen` of the present file make up for a size that is not known. */
  readonly usefulThreads = (bytesSeen = 0): number =>
    2 + Math.floor(Math.max(this.expectedBytes, bytesSeen) / BYTES_PER_THREAD);

  refuseAsOutput(path: string, what: string): void {
    refuseAsOutput(path, what, this.outputs);
  }

  private open(path: string, what = "the design, or a file of it"): ByteListener | undefined {
    this.refuseAsOutput(path, what);
    this.paths.push(path);
    this.expectedBytes += sizeOf(path) * (path.endsWith(".gz") ? GZIP_RATIO : 1);
    this.threads.expect?.(this.expectedBytes / MOST_BYTES_PER_PIN);
    return this.listenToFile?.();
  }
}

/** The reader reports a file that cannot be opened. */
function sizeOf(path: string): number {
  return existsSync(path) ? statSync(path).size : 0;
}

/** Benchmarks are often gzipped file by file, after the names were written down. */
export function plainOrGzipped(path: string): string {
  return !existsSync(path) && existsSync(`${path}.gz`) ? `${path}.gz` : path;
}
