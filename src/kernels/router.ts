// The router's program: all that a route does to its nets and edges, from Steiner trees to segments. Each thread has an
// instance, so a module's variables are that thread's own. router/kernels.ts makes one.

export { isCritical } from "./router/delay/criticality";
export { delayCostOf } from "./router/delay/judge";
export { useDie } from "./router/die";
export {
  addPlanarHistory,
  changeCapacity,
  guardBoundaries,
  newRelaxation,
  relaxCapacity,
} from "./router/graph/adjustments";
export { CLAIM_WORDS } from "./router/graph/claims";
export { COST_SHORTS, LOAD_WORDS } from "./router/graph/edges";
export { addAccessDemand } from "./router/graph/headroom";
// Only so that they are not all inlined into `runTask`, which would then run unoptimised for a third of a second.
export { updateCosts } from "./router/graph/history";
export { openEdges } from "./router/graph/open-edges";
export { CELL_SHIFT, EDGES_PER_WORD } from "./router/graph/overflow-map";
export { Sum } from "./router/graph/overflow-meter";
export {
  listFreeCapacity,
  listHighHistory,
  listHistory,
  listMissingCapacity,
  listOverflow,
  listUsableEdges,
  medianCongestion,
  worstShortage,
} from "./router/graph/surveys";
export { assignLayers } from "./router/layers/layer-dp";
export { addEdgeCost, beginTrial, endTrial, holdWires, trialCostOf } from "./router/net/trial-costs";
export { catchUp } from "./router/rounds/catch-up";
export {
  commitContested,
  commitProposals,
  commitUncontested,
  touchedByCommits,
} from "./router/rounds/commit-proposals";
export { joinDueNets, keepRepairedNets, listDueNets, listPieces, markDueHugeNets } from "./router/rounds/due-nets";
export { listViolators, openTracker, raiseHistoryLocally, trackChanges } from "./router/rounds/overflow-tracker";
export { useProposalBlocks } from "./router/rounds/proposals";
export { Budget, DueNets, Method, Parts, useRounds } from "./router/rounds/round";
export {
  placeRoutes,
  proposeRepairs,
  proposeRoutes,
  routeNets,
  search,
  setCredit,
  takeLowestLayers,
  touched,
} from "./router/rounds/route-nets";
export { beginMeasuring, endMeasuring, runTask, Task, takeSum } from "./router/rounds/tasks";
export { layOutWireIndex } from "./router/rounds/wire-index";
export { cutFurther, cutIntoGrid, cutRecursively, MOST_UNCUT, UNCUT_WORDS } from "./router/schedule/cut-tree";
export {
  findGroups,
  groupCount,
  listRoutedNets,
  PaperGroup,
  sortByPriority,
  sumUpGroups,
  TALLY_WORDS,
} from "./router/schedule/grouping";
export { cutQuadrants, meanPriority } from "./router/schedule/paper-cuts";
export { chooseAccess } from "./router/steiner/access-choice";
export { addPoint, linkPoint, pointX, pointY } from "./router/steiner/points";
export { BY_ANTS, connectPins } from "./router/steiner/steiner-tree";
export { buildTopologies, gatherPins, shortenPieces } from "./router/steiner/topology";
export { exportRoutes, LocalNets, segmentsOf } from "./router/tree/export";
export { connectsPins, mendTree } from "./router/tree/mend";
export { joinHugeNets, splitHugeNets } from "./router/tree/pieces";
export { projectRoutes } from "./router/tree/projector";
export {
  addNode,
  copyTree,
  demandOf,
  hasPin,
  hasWireNearOverflow,
  isNearOverflow,
  keepPlanarTree,
  nodeIn,
  storeTree,
  unpackTree,
} from "./router/tree/queries";
export { BOUNDS_WORDS, hugeNetAt, useRoutes, WIRE_IN_BOUNDS } from "./router/tree/routes";
export { describeNets, loadTree } from "./router/tree/store";
export { tidy } from "./router/tree/tidier";
export { NO_NODE, newTree } from "./router/tree/tree";
export { BEYOND_ANY_DETOUR, FORBIDDING, MAX_VIA_COST, UNIT } from "./router/units";
