// Checks and scores routes from their segments alone. It shares no code with the router but the layout in common/.

export { addAccessLoad } from "./check/access-load";
export { Gap, gapOf } from "./check/connectivity";
export { CARRY_BLOCK, readDemand } from "./check/demand";
export { countCongestion, sumEdges, sumOverflowCost } from "./check/edge-sums";
export { blockedViaOf, breachOf, LayerBreach } from "./check/layer-rules";
export { checkNets, NetFinding } from "./check/net-findings";
export { findNetsOn } from "./check/nets-on-edges";
export { attach, useNets } from "./check/subject";
export { countNets, WireSum } from "./check/wire-count";
export { BLOCKED_CAPACITY, BLOCKED_SLOPE, OVERFLOW_SLOPE } from "./common/contest";
