// Not a program: what it exports is the part of the common layout that TypeScript needs too.

import { NetSlice } from "./common/netlist";
import { Records } from "./common/records";
import { Segments } from "./common/segments";

export {
  ABUTTED,
  ALREADY_WIRED,
  CLOCK,
  HAS_STUBS,
  HIGH_FANOUT,
  KEPT,
  MOVED,
  OPENROAD_ACCESS,
  OVERHANG_IS_BACKWARDS,
  OVERHANG_IS_VERTICAL,
  OVERHANG_SHIFT,
  OWN_END_SHIFT,
  OWN_LOW_SHIFT,
  OWN_RANGE,
  PIN_EXIT,
  POOR_ACCESS,
  SKIPPED,
  SUPPLY,
  UNKNOWN_TO_OPENROAD,
  UNNAMED,
} from "./common/netlist";
export { AXIS_SHIFT, LENGTH_SHIFT, SEGMENT_WORDS, STUB, VIA } from "./common/segments";
export { HORIZONTAL, MAX_LAYERS, VERTICAL } from "./common/tiles";

export function describe(_nets: NetSlice, _records: Records, _segments: Segments): void {}
