// Written by scripts/build-kernels.mjs from src/kernels, where the comments are. Do not edit.
import type { Address } from "../struct.js";
import type { BreachReportFields } from "./structs.js";
import type { CheckSetupFields } from "./structs.js";
import type { DefSetupFields } from "./structs.js";
import type { DieFields } from "./structs.js";
import type { EdgeRunFields } from "./structs.js";
import type { EdgeTotalsFields } from "./structs.js";
import type { HugeNetFields } from "./structs.js";
import type { IntListFields } from "./structs.js";
import type { IntMapFields } from "./structs.js";
import type { Ispd2008SetupFields } from "./structs.js";
import type { LayeredGridFields } from "./structs.js";
import type { NetSliceFields } from "./structs.js";
import type { NetsToPrintFields } from "./structs.js";
import type { NodeFields } from "./structs.js";
import type { PartFields } from "./structs.js";
import type { PartColumnFields } from "./structs.js";
import type { PlacementFields } from "./structs.js";
import type { PrintedTextFields } from "./structs.js";
import type { ProposalBlockFields } from "./structs.js";
import type { RecordsFields } from "./structs.js";
import type { RoundFields } from "./structs.js";
import type { RoundListsFields } from "./structs.js";
import type { RoutesFields } from "./structs.js";
import type { SegmentsFields } from "./structs.js";
import type { TrackSetFields } from "./structs.js";
import type { TreeFields } from "./structs.js";

export const PROGRAMS = ["board","records","read","router","check","print"] as const;

export interface KernelCalls {
  readonly board: {
    attach(counterWords: Address<Int32Array>, stepWords: Address<Int32Array>, ring: Address<Int32Array>, ringLength: number, spinCount: number): void;
    startGraph(stepCount: number): void;
    wakeForTickets(): void;
    wakeAll(): void;
    workUntilClosed(): void;
    workUntilDone(patience: number): number;
  };
  readonly records: {
    attach(listIndex: Address<Int32Array>): void;
    lengthOf(net: number): number;
    startOf(net: number): number;
    reserve(net: number, words: number): void;
    resize(net: number, length: number): number;
    touchQueued(count: number): number;
    empty(count: number): void;
    allocateLasting(bytes: number): number;
    unallocatedBytes(): number;
  };
  readonly read: {
    attach(allParts: Address<Int32Array>, taskSetup: number): void;
    describe(_ispd2008: Address<Ispd2008SetupFields>, _def: Address<DefSetupFields>, _placement: Address<PlacementFields>, _tracks: Address<TrackSetFields>): void;
    runTask(task: number, from: number, to: number): number;
    columnOf(owner: Address<PartFields>, kind: number): Address<PartColumnFields>;
    partAt(parts: Address<Int32Array>, index: number): Address<PartFields>;
    shiftColumn(column: Address<PartColumnFields>): void;
    openTracks(placement: Address<PlacementFields>, index: number, fromLane: number, toLane: number): Address<Int32Array>;
  };
  readonly router: {
    useDie(described: Address<DieFields>): void;
    addPlanarHistory(planarHistory: Address<Int32Array>, from: number, to: number): void;
    changeCapacity(edge: number, before: number, after: number): void;
    guardBoundaries(boundaries: Address<Int32Array>, from: number, to: number): void;
    newRelaxation(): Address<IntMapFields>;
    relaxCapacity(changes: Address<Int32Array>, from: number, to: number, sign: number): void;
    addAccessDemand(nets: Address<NetSliceFields>, from: number, to: number): void;
    openEdges(from: number, to: number, given: Address<Float64Array>, taken: Address<Float64Array>): void;
    listFreeCapacity(from: number, to: number): Address<IntListFields>;
    listHighHistory(from: number, to: number, least: number): Address<IntListFields>;
    listHistory(from: number, to: number): Address<IntListFields>;
    listMissingCapacity(from: number, to: number, worst: number): Address<IntListFields>;
    listOverflow(from: number, to: number): Address<IntListFields>;
    listUsableEdges(planar: number): Address<IntListFields>;
    medianCongestion(): number;
    worstShortage(): number;
    assignLayers(tree: Address<TreeFields>, isPlaced: boolean): Address<TreeFields>;
    addEdgeCost(planar: number, layer: number, wireLengths: number): void;
    beginTrial(extraWire: Address<Float64Array>, extraVia: number): void;
    endTrial(): void;
    holdWires(tree: Address<TreeFields>): void;
    trialCostOf(tree: Address<TreeFields>): number;
    routePatterns(topology: Address<TreeFields>): Address<TreeFields>;
    catchUp(): void;
    joinDueNets(netsPerTask: number): number;
    keepWiredNets(count: number): number;
    listPieces(count: number): number;
    markDueHugeNets(count: number): number;
    listViolators(): number;
    openTracker(): number;
    useProposalBlocks(ring: Address<ProposalBlockFields>): void;
    useRounds(shared: Address<RoundFields>, roundLists: Address<RoundListsFields>): void;
    placeRoutes(trees: Address<RecordsFields>): void;
    proposeRepairs(nets: Address<NetSliceFields>, from: number, to: number): void;
    search(net: number, tree: Address<TreeFields>): Address<TreeFields>;
    setCredit(costUnits: number): void;
    beginMeasuring(): void;
    endMeasuring(): void;
    runTask(task: number, from: number, to: number): number;
    takeSum(sum: number): number;
    layOutWireIndex(): number;
    cutFurther(from: number, to: number): void;
    cutIntoGrid(columns: number, rows: number): void;
    cutRecursively(leaves: number): number;
    groupCount(): number;
    listRoutedNets(result: Address<RecordsFields>): number;
    sumUpGroups(): void;
    cutQuadrants(nets: number, balances: boolean): void;
    meanPriority(nets: number): number;
    chooseAccess(nets: Address<NetSliceFields>, net: number): Address<Int32Array>;
    addPoint(atX: number, atY: number, above: number): number;
    linkPoint(point: number, above: number): void;
    pointX(point: number): number;
    pointY(point: number): number;
    connectPins(tree: Address<TreeFields>, exactPins: number): void;
    buildTopologies(nets: Address<NetSliceFields>, from: number, to: number, exactPins: number, hugePins: number): void;
    gatherPins(nets: Address<NetSliceFields>, net: number): Address<TreeFields>;
    shortenPieces(from: number, to: number, exactPins: number): void;
    exportRoutes(nets: Address<NetSliceFields>, from: number, to: number, into: Address<RecordsFields>, local: number): void;
    segmentsOf(tree: Address<TreeFields>): Address<SegmentsFields>;
    connectsPins(nets: Address<NetSliceFields>, net: number, tree: Address<TreeFields>): number;
    mendTree(nets: Address<NetSliceFields>, net: number, tree: Address<TreeFields>, exactPins: number): Address<TreeFields>;
    joinHugeNets(from: number, to: number): number;
    splitHugeNets(from: number, to: number): void;
    projectRoutes(nets: Address<NetSliceFields>, from: number, to: number, given: Address<RecordsFields>): Address<IntListFields>;
    addNode(tree: Address<TreeFields>, x: number, y: number, parent: number, layer: number): number;
    copyTree(from: Address<TreeFields>, to: Address<TreeFields>): void;
    demandOf(net: number, layer: number): number;
    hasPin(node: Address<NodeFields>): number;
    hasWireNearOverflow(net: number, reach: number): number;
    isNearOverflow(left: number, bottom: number, right: number, top: number, reach: number): number;
    keepPlanarTree(net: number, tree: Address<TreeFields>): void;
    nodeIn(tree: Address<TreeFields>, index: number): Address<NodeFields>;
    putOnLowestLayers(tree: Address<TreeFields>): void;
    storeTree(tree: Address<TreeFields>, into: Address<RecordsFields>, net: number): void;
    unpackTree(tree: Address<TreeFields>, stored: Address<Int32Array>, length: number): void;
    hugeNetAt(at: number): Address<HugeNetFields>;
    useRoutes(described: Address<RoutesFields>, trees: Address<RecordsFields>, savedTrees: Address<RecordsFields>, pins: Address<RecordsFields>): void;
    describeNets(nets: Address<NetSliceFields>, from: number, to: number): void;
    loadTree(net: number): Address<TreeFields>;
    tidy(draft: Address<TreeFields>, result: Address<TreeFields>): void;
    newTree(): Address<TreeFields>;
  };
  readonly check: {
    gapOf(net: number): number;
    readDemand(layer: number, direction: number, firstLine: number, lines: number, into: Address<Float64Array>): void;
    countCongestion(run: Address<EdgeRunFields>, full: number): void;
    sumEdges(run: Address<EdgeRunFields>, notedAbove: number): Address<EdgeTotalsFields>;
    sumOverflowCost(run: Address<EdgeRunFields>): number;
    blockedViaOf(net: number): Address<BreachReportFields>;
    breachOf(net: number): Address<BreachReportFields>;
    checkNets(from: number, to: number): void;
    findNetsOn(edges: Address<Int32Array>, count: number, from: number, to: number): void;
    attach(shared: Address<CheckSetupFields>, records: Address<RecordsFields>): void;
    useNets(slice: Address<NetSliceFields>): void;
    countNets(from: number, to: number, sign: number, sums: Address<Float64Array>): void;
  };
  readonly print: {
    addGuide(layer: number, left: number, bottom: number, right: number, top: number): void;
    clearGuides(): void;
    convertedSegments(): Address<SegmentsFields>;
    convertGuides(traits: number): number;
    rebuildAsGuides(traits: Address<Int32Array>, from: number, to: number): void;
    endOfPiece(from: number, netCount: number): number;
    printNets(nets: Address<NetsToPrintFields>, text: Address<PrintedTextFields>): void;
    dropPinPatches(nets: Address<NetSliceFields>, net: number): void;
    attach(layeredGrid: Address<LayeredGridFields>, records: Address<RecordsFields>): void;
    makeRoomIn(text: Address<PrintedTextFields>, room: number): void;
  };
}

export interface KernelHosts {
  readonly board: {
    runTask(kind: number, from: number, to: number, task: number): number;
    endTask(): number;
  };
  readonly records: {
  };
  readonly read: {
  };
  readonly router: {
    isInterrupted(): boolean;
    proposeForBudget(net: number, present: Address<TreeFields>): Address<TreeFields>;
    isOverBudget(net: number): boolean;
    connectByAnts(pins: number): void;
  };
  readonly check: {
    noteCongestion(taken: number, edges: number): void;
    noteOverflow(edge: number, demand: number, overflow: number): number;
    noteNet(finding: number, net: number): void;
    noteNetOnEdge(place: number, net: number): void;
  };
  readonly print: {
  };
}
