// What a wire pays for eating into the share of an edge's tracks that is to stay free for the detailed router.
import { Ints } from "../memory";

/** As in router/graph/access-demand.ts. */
const PARTS_PER_TRACK: f64 = 256;
/** The cost rises no further from this many times the headroom on, so that no detour is out of all proportion. */
const DEEPEST: f64 = 1.5;

let accessDemand = changetype<Ints>(0);
let share: f64 = 0;
let costWhenFull: f64 = 0;

export let keepsHeadroom = false;

/** As `Headroom`, with the cost in cost units. */
export function setHeadroom(freeShare: f64, whenFull: f64, accessDemandAt: usize): void {
  keepsHeadroom = freeShare > 0;
  share = freeShare;
  costWhenFull = whenFull;
  accessDemand = changetype<Ints>(accessDemandAt);
}

/**
 * For each track of a wire that leaves an edge `left` of its capacity.
 * It rises from nothing by the power of 1.5: a square costs a crowded chip too many vias, and a line leaves it full edges.
 */
export function headroomCost(edge: i32, capacity: f64, left: f64): f64 {
  const depth = 1 - (left - f64(accessDemand[edge]) / PARTS_PER_TRACK) / (share * max(1, capacity));
  if (depth <= 0) return 0;
  const counted = min(depth, DEEPEST);
  return costWhenFull * counted * sqrt(counted);
}
