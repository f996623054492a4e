// What a timer needs to know of a design beside its routes: whose pins the nets join, and which way signals go.
import { sharedInts } from "../base/arrays.js";
import type { Names } from "../base/names.js";
import type { Netlist } from "./netlist.js";

/** The cell of a port of the design. */
export const NO_CELL = -1;

export type PinDirection = "input" | "output" | "inout";

/** A port of the design, or one pin of all cells of a type. */
export interface PinKind {
  /** With a character per byte. It is empty for metal that is no pin, such as a DEF's virtual pins. */
  readonly name: string;
  readonly direction: PinDirection | undefined;
  readonly isClock: boolean;
}

/** What a LEF says of a layer for signals, in microns, ohms and femtofarads. */
export interface MetalLayer {
  readonly width: number;
  /** Per micron. */
  readonly resistance?: number;
  readonly capacitance?: number;
  /** The cut layers up to the next, and a via's resistance there. */
  readonly cutNames: readonly string[];
  readonly viaResistance?: number;
}

export interface Circuit {
  readonly cells: Names;
  /** 1 for each register and macro: paths end at its inputs, and begin at its outputs. */
  readonly isSequential: Uint8Array;
  readonly kinds: readonly PinKind[];
  // Per pin of the netlist.
  readonly cellOfPin: Int32Array;
  readonly kindOfPin: Int32Array;
  /** Only where the design's own file has them: in picoseconds, or NaN. */
  readonly slackOfPin?: Float64Array;
  /** The rest is only from LEF and DEF. */
  readonly metals?: readonly MetalLayer[];
  /** The characters that part the levels of a name, and that enclose the bit of a bus. */
  readonly divider?: string;
  readonly busBits?: string;
}

/** The usual names of a register's clock pin, for the libraries that do not mark it. */
export const CLOCK_PIN = /^(CK|CLK|CP|CLOCK|GATE)(_?N|B)?$/i;

/** Per net, its driver among its pins: a cell's output or an input port, failing that a pin that goes both ways, or else the first. */
export function findDrivers({ count, pinStart }: Netlist, circuit: Circuit | undefined): Int32Array {
  const drivers = sharedInts(count);
  for (let net = 0; circuit && net < count; net++) {
    let bestRank = Number.NEGATIVE_INFINITY;
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const rank = rankAsDriver(circuit, pin);
      if (rank > bestRank) drivers[net] = pin - pinStart[net];
      bestRank = Math.max(bestRank, rank);
    }
  }
  return drivers;
}

export function drivesItsNet({ kinds, kindOfPin, cellOfPin }: Circuit, pin: number): boolean {
  return kinds[kindOfPin[pin]].direction === (cellOfPin[pin] === NO_CELL ? "input" : "output");
}

function rankAsDriver(circuit: Circuit, pin: number): number {
  if (drivesItsNet(circuit, pin)) return 2;
  const { direction } = circuit.kinds[circuit.kindOfPin[pin]];
  return direction === "inout" ? 1 : direction === undefined ? 0 : -1;
}
