import { existsSync } from "node:fs";
import { Warnings } from "../base/warnings.js";
import type { Design } from "../design/design.js";
import type { Netlist } from "../design/netlist.js";
import { netName } from "../design/netlist.js";
import type { Shape } from "../design/shapes.js";
import type { DesignOptions } from "../options/design-options.js";
import { NameIndex, NOT_FOUND } from "./name-index.js";
import { refuseAsOutput } from "./same-file.js";
import { type Scanner, scanFile } from "./scanner.js";
import type { ByteListener } from "./text-chunks.js";

/** What a reader makes of its files, before the controls apply. */
export interface DesignFile {
  readonly design: Design;
  readonly macroObstructions?: readonly Shape[];
}

/** The reading of one design: what is asked for, and what is noted on the way. */
export class Reading {
  readonly warnings = new Warnings();
  /** Every file of the design. */
  readonly paths: string[] = [];
  /** Set it to a list, and a reader whose pins are points adds each one's x and y. */
  pinPlaces: number[] | undefined;
  /** The same for each pin's node, in Bookshelf. */
  pinNodes: number[] | undefined;
  /** Set it, and it is asked for a listener to each file that is read. */
  listenToFile: (() => ByteListener) | undefined;

  /** `outputs` are the paths that the run will write. */
  constructor(
    readonly options: DesignOptions,
    private readonly outputs: readonly string[] = [],
  ) {}

  scan<T>(path: string, read: (scanner: Scanner) => T): T {
    this.refuseAsOutput(path, "the design, or a file of it");
    this.paths.push(path);
    return scanFile(path, read, this.listenToFile?.());
  }

  refuseAsOutput(path: string, what: string): void {
    refuseAsOutput(path, what, this.outputs);
  }

  warnOfPinOutside(place: string, pin: string): void {
    this.warnings.add("pins outside the die", `${place}: ${pin} reaches outside the die, and is clamped to it`);
  }
}

/** Benchmarks are often gzipped file by file, after the names were written down. */
export function plainOrGzipped(path: string): string {
  return !existsSync(path) && existsSync(`${path}.gz`) ? `${path}.gz` : path;
}

export function refuseRepeatedNets(scanner: Pick<Scanner, "fail">, nets: Netlist, lineOfNet: ArrayLike<number>): void {
  const repeat = new NameIndex(nets.names).firstRepeat;
  if (repeat !== NOT_FOUND) scanner.fail(`a second net is named ${netName(nets, repeat)}`, lineOfNet[repeat]);
}
