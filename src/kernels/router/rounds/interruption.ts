// The stop flag lies outside the heap, so a thread asks its JavaScript for it now and then.

import { isInterrupted } from "../host";
import { NODES_PER_LOOK } from "../tuning";
import { round } from "./round";

let nodesUntilLook = 0;
let isStopped = false;

export function resetInterruption(): void {
  nodesUntilLook = 0;
  isStopped = false;
}

/** Whether the round is cut short before a search in a tree of so many nodes. */
export function stopsBefore(nodes: i32): boolean {
  nodesUntilLook -= nodes;
  if (nodesUntilLook < 0 && round.mayBeInterrupted && !isStopped) {
    nodesUntilLook = NODES_PER_LOOK;
    isStopped = isInterrupted();
  }
  return isStopped;
}
