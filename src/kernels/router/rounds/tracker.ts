import { Ints } from "../../common/memory";

/** What overflow-tracker.ts and wire-index.ts keep. It serves one graph at a time, and its arrays last as long as the heap. */
@unmanaged
@final
export class Tracker {
  /** A bit for each boundary that has overflow, or may have until it is measured. */
  boundaries: Ints;
  /** A bit for each net that is due. All are zero between rounds. */
  nets: Ints;
  /** A `Bucket` for every few edges. */
  buckets: Ints;
  bucketRoom: i32;
  /** The buckets' entries. More are `used` than there is room for, if some have had to go elsewhere. */
  entries: Ints;
  entryRoom: i32;
  entriesUsed: i32;
}
