import { availableParallelism } from "node:os";
import { groupLimits } from "./control-groups.js";

export const MAX_THREADS = 1024;

/** The cores that this process may use. Node 20 counts its CPU affinity, but not a quota. */
export function usableCores(): number {
  return Math.min(availableParallelism(), groupLimits().cores);
}
