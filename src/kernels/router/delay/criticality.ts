import { isPresent } from "../../common/memory";
import { graph } from "../graph/graph";
import { isPiece } from "../tree/routes";

export function hasDelayTables(): boolean {
  return isPresent(graph.tables.delays);
}

/** Whether the net pays for its delay. That depends on the whole tree, so a piece of a huge net never does. */
export function isCritical(net: i32): boolean {
  return hasDelayTables() && !isPiece(net) && graph.tables.delays.criticality[net] > 0;
}
