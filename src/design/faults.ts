/** Something that makes a routing invalid, overflow aside. */
export interface Fault {
  readonly kind:
    | "open"
    | "diagonal"
    | "empty"
    | "off-grid"
    | "off-range"
    | "wrong-way"
    | "unknown-net"
    | "repeated-net"
    /** Only in route segments: OpenROAD, or the evaluator of ISPD 2025, would not take them. */
    | "refused";
  readonly net: string;
  /** The line of the routes file, where the fault has one. */
  readonly line?: number;
  readonly message: string;
}

const LISTED_FAULTS = 100;

/** Counts every fault and keeps the first few, so that a wholly wrong file cannot fill the memory. */
export class FaultLog {
  count = 0;
  readonly listed: Fault[] = [];

  get isFull(): boolean {
    return this.count >= LISTED_FAULTS;
  }

  add(fault: Fault): void {
    if (!this.isFull) this.listed.push(fault);
    this.count++;
  }
}
