/** Something that makes the routing of a region invalid. */
export interface RegionFault {
  readonly kind:
    | "open"
    | "short"
    | "not-straight"
    | "outside"
    | "wrong-way"
    | "obstacle"
    | "stacked-via"
    | "mask"
    | "unknown-net";
  readonly net: number;
  readonly message: string;
}

const LISTED_FAULTS = 100;

/** Counts every fault, and keeps the first few. */
export class Faults {
  count = 0;
  readonly listed: RegionFault[] = [];

  add(kind: RegionFault["kind"], net: number, description: string): void {
    if (this.count++ < LISTED_FAULTS) this.listed.push({ kind, net, message: `net ${net} ${description}` });
  }
}
