// Written by scripts/build-kernels.mjs from src/kernels, where the comments are. Do not edit.
import type { Address, Struct } from "../struct.js";

export interface AccessDemandFields {
  readonly struct?: "AccessDemand";
  parts: Address<Uint16Array>;
  sidePerPitch: Address<Float64Array>;
  cutPerTrack: Address<Float64Array>;
}
export const ACCESS_DEMAND_STRUCT: Struct<AccessDemandFields> = {
  bytes: 12,
  fields: {
    parts: [0, "u32"],
    sidePerPitch: [4, "u32"],
    cutPerTrack: [8, "u32"],
  },
};

export interface BreachReportFields {
  readonly struct?: "BreachReport";
  kind: number;
  x: number;
  y: number;
  layer: number;
}
export const BREACH_REPORT_STRUCT: Struct<BreachReportFields> = {
  bytes: 16,
  fields: {
    kind: [0, "i32"],
    x: [4, "i32"],
    y: [8, "i32"],
    layer: [12, "i32"],
  },
};

export interface CheckSetupFields {
  readonly struct?: "CheckSetup";
  grid: Address<LayeredGridFields>;
  routesLocalNets: boolean;
  hasLayerRules: boolean;
  isGuides: boolean;
  isContest: boolean;
  wireDemand: Address<Int32Array>;
  columnPlace: Address<Float64Array>;
  rowPlace: Address<Float64Array>;
  demandSteps: Address<Int32Array>;
  carryBlocks: Address<Int32Array>;
  accessPitches: Address<Int32Array>;
}
export const CHECK_SETUP_STRUCT: Struct<CheckSetupFields> = {
  bytes: 32,
  fields: {
    grid: [0, "u32"],
    routesLocalNets: [4, "bool"],
    hasLayerRules: [5, "bool"],
    isGuides: [6, "bool"],
    isContest: [7, "bool"],
    wireDemand: [8, "u32"],
    columnPlace: [12, "u32"],
    rowPlace: [16, "u32"],
    demandSteps: [20, "u32"],
    carryBlocks: [24, "u32"],
    accessPitches: [28, "u32"],
  },
};

export interface ContestCostFields {
  readonly struct?: "ContestCost";
  curve: Address<Int32Array>;
  steps: number;
  fullAt: Address<Int32Array>;
  stepsPerTrack: number;
  openLayers: Address<Uint8Array>;
}
export const CONTEST_COST_STRUCT: Struct<ContestCostFields> = {
  bytes: 20,
  fields: {
    curve: [0, "u32"],
    steps: [4, "i32"],
    fullAt: [8, "u32"],
    stepsPerTrack: [12, "i32"],
    openLayers: [16, "u32"],
  },
};

export interface CostTablesFields {
  readonly struct?: "CostTables";
  wire: Address<Float64Array>;
  via: Address<Float64Array>;
  weightedWire: Address<Float64Array>;
  weightedVia: Address<Float64Array>;
  netWeight: Address<Float64Array>;
  viaInWireLengths: number;
  delays: Address<DelayTablesFields>;
}
export const COST_TABLES_STRUCT: Struct<CostTablesFields> = {
  bytes: 36,
  fields: {
    wire: [0, "u32"],
    via: [4, "u32"],
    weightedWire: [8, "u32"],
    weightedVia: [12, "u32"],
    netWeight: [16, "u32"],
    viaInWireLengths: [24, "f64"],
    delays: [32, "u32"],
  },
};

export interface CostTermsFields {
  readonly struct?: "CostTerms";
  crowding: number;
  sealed: number;
}
export const COST_TERMS_STRUCT: Struct<CostTermsFields> = {
  bytes: 16,
  fields: {
    crowding: [0, "f64"],
    sealed: [8, "f64"],
  },
};

export interface CutProblemFields {
  readonly struct?: "CutProblem";
  width: number;
  height: number;
  tracks: Address<Int32Array>;
  pinStart: Address<Int32Array>;
  tileOfPin: Address<Int32Array>;
  netOfPin: Address<Int32Array>;
  firstPinAt: Address<Int32Array>;
  nextPin: Address<Int32Array>;
  partOf: Address<Int32Array>;
  regions: number;
  size: Address<Int32Array>;
  start: Address<Int32Array>;
  tiles: Address<Int32Array>;
  hungOn: Address<Int32Array>;
  hungIn: Address<Int32Array>;
  demand: Address<Int32Array>;
  capacity: Address<Float64Array>;
}
export const CUT_PROBLEM_STRUCT: Struct<CutProblemFields> = {
  bytes: 68,
  fields: {
    width: [0, "i32"],
    height: [4, "i32"],
    tracks: [8, "u32"],
    pinStart: [12, "u32"],
    tileOfPin: [16, "u32"],
    netOfPin: [20, "u32"],
    firstPinAt: [24, "u32"],
    nextPin: [28, "u32"],
    partOf: [32, "u32"],
    regions: [36, "i32"],
    size: [40, "u32"],
    start: [44, "u32"],
    tiles: [48, "u32"],
    hungOn: [52, "u32"],
    hungIn: [56, "u32"],
    demand: [60, "u32"],
    capacity: [64, "u32"],
  },
};

export interface CutTreeFields {
  readonly struct?: "CutTree";
  regions: number;
  depth: number;
  axis: Address<Int32Array>;
  place: Address<Int32Array>;
  lowerHalf: Address<Int32Array>;
}
export const CUT_TREE_STRUCT: Struct<CutTreeFields> = {
  bytes: 20,
  fields: {
    regions: [0, "i32"],
    depth: [4, "i32"],
    axis: [8, "u32"],
    place: [12, "u32"],
    lowerHalf: [16, "u32"],
  },
};

export interface CutsFields {
  readonly struct?: "Cuts";
  isPaper: boolean;
  tree: Address<CutTreeFields>;
  rows: Address<CutTreeFields>;
  uncut: Address<Int32Array>;
  keepsOrder: boolean;
  earlyBelow: number;
  netsPerTask: number;
  tallies: Address<Int32Array>;
  groupStart: Address<Int32Array>;
  groupSize: Address<Float64Array>;
}
export const CUTS_STRUCT: Struct<CutsFields> = {
  bytes: 48,
  fields: {
    isPaper: [0, "bool"],
    tree: [4, "u32"],
    rows: [8, "u32"],
    uncut: [12, "u32"],
    keepsOrder: [16, "bool"],
    earlyBelow: [24, "f64"],
    netsPerTask: [32, "i32"],
    tallies: [36, "u32"],
    groupStart: [40, "u32"],
    groupSize: [44, "u32"],
  },
};

export interface DefSetupFields {
  readonly struct?: "DefSetup";
  glossary: Address<GlossaryFields>;
  cellSizes: Address<Float64Array>;
  components: Address<NameTableFields>;
  cells: Address<Int32Array>;
  viaStart: Address<Int32Array>;
  viaShapes: Address<Float64Array>;
}
export const DEF_SETUP_STRUCT: Struct<DefSetupFields> = {
  bytes: 24,
  fields: {
    glossary: [0, "u32"],
    cellSizes: [4, "u32"],
    components: [8, "u32"],
    cells: [12, "u32"],
    viaStart: [16, "u32"],
    viaShapes: [20, "u32"],
  },
};

export interface DelayTablesFields {
  readonly struct?: "DelayTables";
  wireResistance: Address<Float64Array>;
  wireCapacitance: Address<Float64Array>;
  stackResistance: Address<Float64Array>;
  stackCapacitance: Address<Float64Array>;
  lengthPerCost: Address<Float64Array>;
  chargesWholeNet: boolean;
  criticality: Address<Float64Array>;
  driver: Address<Int32Array>;
  drive: Address<Float64Array>;
  slowestWeight: Address<Float64Array>;
  pinStart: Address<Int32Array>;
  load: Address<Float64Array>;
  sinkWeight: Address<Float64Array>;
}
export const DELAY_TABLES_STRUCT: Struct<DelayTablesFields> = {
  bytes: 52,
  fields: {
    wireResistance: [0, "u32"],
    wireCapacitance: [4, "u32"],
    stackResistance: [8, "u32"],
    stackCapacitance: [12, "u32"],
    lengthPerCost: [16, "u32"],
    chargesWholeNet: [20, "bool"],
    criticality: [24, "u32"],
    driver: [28, "u32"],
    drive: [32, "u32"],
    slowestWeight: [36, "u32"],
    pinStart: [40, "u32"],
    load: [44, "u32"],
    sinkWeight: [48, "u32"],
  },
};

export interface DieFields {
  readonly struct?: "Die";
  width: number;
  height: number;
  layers: number;
  signalLayers: number;
  clockLayers: number;
  blockedLayers: Address<Int32Array>;
  hasAccessChoices: boolean;
  columnCost: Address<Int32Array>;
  rowCost: Address<Int32Array>;
  leastAcross: number;
  leastUp: number;
}
export const DIE_STRUCT: Struct<DieFields> = {
  bytes: 44,
  fields: {
    width: [0, "i32"],
    height: [4, "i32"],
    layers: [8, "i32"],
    signalLayers: [12, "i32"],
    clockLayers: [16, "i32"],
    blockedLayers: [20, "u32"],
    hasAccessChoices: [24, "bool"],
    columnCost: [28, "u32"],
    rowCost: [32, "u32"],
    leastAcross: [36, "i32"],
    leastUp: [40, "i32"],
  },
};

export interface EdgeRunFields {
  readonly struct?: "EdgeRun";
  firstEdge: number;
  count: number;
  demand: Address<Float64Array>;
  capacity: Address<Float64Array>;
}
export const EDGE_RUN_STRUCT: Struct<EdgeRunFields> = {
  bytes: 16,
  fields: {
    firstEdge: [0, "i32"],
    count: [4, "i32"],
    demand: [8, "u32"],
    capacity: [12, "u32"],
  },
};

export interface EdgeTotalsFields {
  readonly struct?: "EdgeTotals";
  capacity: number;
  demand: number;
  overflow: number;
  peakRatio: number;
  usedEdges: number;
  overflowingEdges: number;
}
export const EDGE_TOTALS_STRUCT: Struct<EdgeTotalsFields> = {
  bytes: 40,
  fields: {
    capacity: [0, "f64"],
    demand: [8, "f64"],
    overflow: [16, "f64"],
    peakRatio: [24, "f64"],
    usedEdges: [32, "i32"],
    overflowingEdges: [36, "i32"],
  },
};

export interface GlossaryFields {
  readonly struct?: "Glossary";
  names: Address<NameTableFields>;
  meanings: Address<Int32Array>;
  openBusBit: number;
  closeBusBit: number;
}
export const GLOSSARY_STRUCT: Struct<GlossaryFields> = {
  bytes: 16,
  fields: {
    names: [0, "u32"],
    meanings: [4, "u32"],
    openBusBit: [8, "i32"],
    closeBusBit: [12, "i32"],
  },
};

export interface GraphFields {
  readonly struct?: "Graph";
  isPlanar: boolean;
  layers: number;
  slots: number;
  slotsAcross: number;
  slotsUp: number;
  routableAcross: number;
  routableUp: number;
  pitch: Address<Int32Array>;
  gridPitch: Address<Int32Array>;
  resolution: number;
  viaDemand: number;
  tables: Address<CostTablesFields>;
  contest: Address<ContestCostFields>;
  loads: Address<Int32Array>;
  costs: Address<Uint16Array>;
  relaxation: Address<IntMapFields>;
  remainders: Address<Int32Array>;
  accessDemand: Address<AccessDemandFields>;
  overflowMap: Address<OverflowMapFields>;
  claims: Address<Int32Array>;
}
export const GRAPH_STRUCT: Struct<GraphFields> = {
  bytes: 84,
  fields: {
    isPlanar: [0, "bool"],
    layers: [4, "i32"],
    slots: [8, "i32"],
    slotsAcross: [12, "i32"],
    slotsUp: [16, "i32"],
    routableAcross: [20, "i32"],
    routableUp: [24, "i32"],
    pitch: [28, "u32"],
    gridPitch: [32, "u32"],
    resolution: [36, "i32"],
    viaDemand: [40, "f64"],
    tables: [48, "u32"],
    contest: [52, "u32"],
    loads: [56, "u32"],
    costs: [60, "u32"],
    relaxation: [64, "u32"],
    remainders: [68, "u32"],
    accessDemand: [72, "u32"],
    overflowMap: [76, "u32"],
    claims: [80, "u32"],
  },
};

export interface GridLabelsFields {
  readonly struct?: "GridLabels";
  columns: Address<LabelTableFields>;
  rows: Address<LabelTableFields>;
  layers: Address<LabelTableFields>;
  firstX: number;
  firstY: number;
  side: number;
}
export const GRID_LABELS_STRUCT: Struct<GridLabelsFields> = {
  bytes: 24,
  fields: {
    columns: [0, "u32"],
    rows: [4, "u32"],
    layers: [8, "u32"],
    firstX: [12, "i32"],
    firstY: [16, "i32"],
    side: [20, "i32"],
  },
};

export interface HistoryMoveFields {
  readonly struct?: "HistoryMove";
  bump: number;
  rise: number;
  keep: number;
  fall: number;
  localBump: number;
}
export const HISTORY_MOVE_STRUCT: Struct<HistoryMoveFields> = {
  bytes: 40,
  fields: {
    bump: [0, "f64"],
    rise: [8, "f64"],
    keep: [16, "f64"],
    fall: [24, "f64"],
    localBump: [32, "f64"],
  },
};

export interface HugeNetFields {
  readonly struct?: "HugeNet";
  net: number;
  firstPiece: number;
  mostPieces: number;
  isDue: boolean;
  place: number;
  pieces: number;
}
export const HUGE_NET_STRUCT: Struct<HugeNetFields> = {
  bytes: 24,
  fields: {
    net: [0, "i32"],
    firstPiece: [4, "i32"],
    mostPieces: [8, "i32"],
    isDue: [12, "bool"],
    place: [16, "i32"],
    pieces: [20, "i32"],
  },
};

export interface IntListFields {
  readonly struct?: "IntList";
  length: number;
  values: Address<Int32Array>;
}
export const INT_LIST_STRUCT: Struct<IntListFields> = {
  bytes: 8,
  fields: {
    length: [0, "i32"],
    values: [4, "u32"],
  },
};

export interface IntMapFields {
  readonly struct?: "IntMap";
  size: number;
}
export const INT_MAP_STRUCT: Struct<IntMapFields> = {
  bytes: 16,
  fields: {
    size: [0, "i32"],
  },
};

export interface Ispd2008SetupFields {
  readonly struct?: "Ispd2008Setup";
  columns: Address<PlacesFields>;
  rows: Address<PlacesFields>;
  layers: number;
  hasWidths: boolean;
  hasPinLayers: boolean;
  widths: Address<Int32Array>;
  ruleCount: number;
}
export const ISPD2008_SETUP_STRUCT: Struct<Ispd2008SetupFields> = {
  bytes: 24,
  fields: {
    columns: [0, "u32"],
    rows: [4, "u32"],
    layers: [8, "i32"],
    hasWidths: [12, "bool"],
    hasPinLayers: [13, "bool"],
    widths: [16, "u32"],
    ruleCount: [20, "i32"],
  },
};

export interface LabelTableFields {
  readonly struct?: "LabelTable";
  stride: number;
  lengths: Address<Int32Array>;
  bytes: Address<Uint8Array>;
}
export const LABEL_TABLE_STRUCT: Struct<LabelTableFields> = {
  bytes: 12,
  fields: {
    stride: [0, "i32"],
    lengths: [4, "u32"],
    bytes: [8, "u32"],
  },
};

export interface LayeredGridFields {
  readonly struct?: "LayeredGrid";
  width: number;
  height: number;
  layers: number;
  hasDirections: boolean;
  verticalLayers: number;
  signalRange: number;
  clockRange: number;
  blockedLayers: Address<Int32Array>;
}
export const LAYERED_GRID_STRUCT: Struct<LayeredGridFields> = {
  bytes: 32,
  fields: {
    width: [0, "i32"],
    height: [4, "i32"],
    layers: [8, "i32"],
    hasDirections: [12, "bool"],
    verticalLayers: [16, "i32"],
    signalRange: [20, "i32"],
    clockRange: [24, "i32"],
    blockedLayers: [28, "u32"],
  },
};

export interface MetalIndexFields {
  readonly struct?: "MetalIndex";
  binsAcross: number;
  heads: Address<Int32Array>;
  links: Address<Int32Array>;
  metal: Address<Float64Array>;
}
export const METAL_INDEX_STRUCT: Struct<MetalIndexFields> = {
  bytes: 16,
  fields: {
    binsAcross: [0, "i32"],
    heads: [4, "u32"],
    links: [8, "u32"],
    metal: [12, "u32"],
  },
};

export interface NameTableFields {
  readonly struct?: "NameTable";
  bytes: Address<Uint8Array>;
  start: Address<Int32Array>;
  hashes: Address<Int32Array>;
  table: Address<Int32Array>;
  tableLength: number;
  firstRepeat: number;
}
export const NAME_TABLE_STRUCT: Struct<NameTableFields> = {
  bytes: 24,
  fields: {
    bytes: [0, "u32"],
    start: [4, "u32"],
    hashes: [8, "u32"],
    table: [12, "u32"],
    tableLength: [16, "i32"],
    firstRepeat: [20, "i32"],
  },
};

export interface NetSliceFields {
  readonly struct?: "NetSlice";
  rule: Address<Int32Array>;
  traits: Address<Int32Array>;
  pinStart: Address<Int32Array>;
  accessStart: Address<Int32Array>;
  accessTile: Address<Int32Array>;
  accessLayer: Address<Uint8Array>;
  accessFlags: Address<Uint8Array>;
}
export const NET_SLICE_STRUCT: Struct<NetSliceFields> = {
  bytes: 28,
  fields: {
    rule: [0, "u32"],
    traits: [4, "u32"],
    pinStart: [8, "u32"],
    accessStart: [12, "u32"],
    accessTile: [16, "u32"],
    accessLayer: [20, "u32"],
    accessFlags: [24, "u32"],
  },
};

export interface NetsToPrintFields {
  readonly struct?: "NetsToPrint";
  syntax: number;
  labels: Address<GridLabelsFields>;
  from: number;
  to: number;
  nameStart: Address<Int32Array>;
  nameBytes: Address<Uint8Array>;
  id: Address<Int32Array>;
  pins: Address<NetSliceFields>;
  hasPinPatches: boolean;
}
export const NETS_TO_PRINT_STRUCT: Struct<NetsToPrintFields> = {
  bytes: 33,
  fields: {
    syntax: [0, "i32"],
    labels: [4, "u32"],
    from: [8, "i32"],
    to: [12, "i32"],
    nameStart: [16, "u32"],
    nameBytes: [20, "u32"],
    id: [24, "u32"],
    pins: [28, "u32"],
    hasPinPatches: [32, "bool"],
  },
};

export interface NodeFields {
  readonly struct?: "Node";
  x: number;
  y: number;
  parent: number;
  layer: number;
  pinLow: number;
  pinHigh: number;
  mark: number;
  isOut: boolean;
  piece: number;
  low: number;
  high: number;
  firstChild: number;
  nextSibling: number;
}
export const NODE_STRUCT: Struct<NodeFields> = {
  bytes: 52,
  fields: {
    x: [0, "i32"],
    y: [4, "i32"],
    parent: [8, "i32"],
    layer: [12, "i32"],
    pinLow: [16, "i32"],
    pinHigh: [20, "i32"],
    mark: [24, "i32"],
    isOut: [28, "bool"],
    piece: [32, "i32"],
    low: [36, "i32"],
    high: [40, "i32"],
    firstChild: [44, "i32"],
    nextSibling: [48, "i32"],
  },
};

export interface OverflowMapFields {
  readonly struct?: "OverflowMap";
  columns: number;
  rows: number;
  cells: Address<Int32Array>;
  bits: Address<Int32Array>;
  slots: number;
  wordsPerSlot: number;
}
export const OVERFLOW_MAP_STRUCT: Struct<OverflowMapFields> = {
  bytes: 24,
  fields: {
    columns: [0, "i32"],
    rows: [4, "i32"],
    cells: [8, "u32"],
    bits: [12, "u32"],
    slots: [16, "i32"],
    wordsPerSlot: [20, "i32"],
  },
};

export interface PartFields {
  readonly struct?: "Part";
  from: number;
  to: number;
  textEnd: number;
  records: number;
  reached: number;
  lines: number;
}
export const PART_STRUCT: Struct<PartFields> = {
  bytes: 24,
  fields: {
    from: [0, "u32"],
    to: [4, "u32"],
    textEnd: [8, "u32"],
    records: [12, "i32"],
    reached: [16, "u32"],
    lines: [20, "i32"],
  },
};

export interface PartColumnFields {
  readonly struct?: "PartColumn";
  values: Address<Uint8Array>;
  length: number;
  room: number;
  place: number;
  shift: number;
}
export const PART_COLUMN_STRUCT: Struct<PartColumnFields> = {
  bytes: 20,
  fields: {
    values: [0, "u32"],
    length: [4, "i32"],
    room: [8, "i32"],
    place: [12, "i32"],
    shift: [16, "i32"],
  },
};

export interface PlacementFields {
  readonly struct?: "Placement";
  columns: Address<PlacesFields>;
  rows: Address<PlacesFields>;
  layers: number;
  trackSets: Address<Int32Array>;
  componentCount: number;
  cells: Address<Int32Array>;
  poses: Address<Float64Array>;
  firstPinOfCell: Address<Int32Array>;
  firstTerminal: number;
  terminalEnd: number;
  pinFlags: Address<Int32Array>;
  pinShapeStart: Address<Int32Array>;
  pinShapes: Address<Float64Array>;
  wholePin: Address<Int32Array>;
  outlines: Address<Float64Array>;
  metalStart: Address<Int32Array>;
  metal: Address<Float64Array>;
  metalLayers: Address<Int32Array>;
  obstructions: Address<Float64Array>;
  obstructionsEnd: number;
  blockedLayers: Address<Int32Array>;
  hasBlockedLayers: boolean;
  closedLayers: Address<Int32Array>;
  metalIndex: Address<MetalIndexFields>;
  traits: Address<Int32Array>;
  rules: Address<Int32Array>;
  pinEnd: Address<Int32Array>;
  componentOfPin: Address<Int32Array>;
  numberOfPin: Address<Int32Array>;
  takesClockLeavesAsSignals: boolean;
  topSignalLayer: number;
  topClockLayer: number;
  bottomLayer: number;
  openroadTileSide: number;
  databaseScale: number;
  chosenPoints: Address<Float64Array>;
}
export const PLACEMENT_STRUCT: Struct<PlacementFields> = {
  bytes: 156,
  fields: {
    columns: [0, "u32"],
    rows: [4, "u32"],
    layers: [8, "i32"],
    trackSets: [12, "u32"],
    componentCount: [16, "i32"],
    cells: [20, "u32"],
    poses: [24, "u32"],
    firstPinOfCell: [28, "u32"],
    firstTerminal: [32, "i32"],
    terminalEnd: [36, "i32"],
    pinFlags: [40, "u32"],
    pinShapeStart: [44, "u32"],
    pinShapes: [48, "u32"],
    wholePin: [52, "u32"],
    outlines: [56, "u32"],
    metalStart: [60, "u32"],
    metal: [64, "u32"],
    metalLayers: [68, "u32"],
    obstructions: [72, "u32"],
    obstructionsEnd: [76, "i32"],
    blockedLayers: [80, "u32"],
    hasBlockedLayers: [84, "bool"],
    closedLayers: [88, "u32"],
    metalIndex: [92, "u32"],
    traits: [96, "u32"],
    rules: [100, "u32"],
    pinEnd: [104, "u32"],
    componentOfPin: [108, "u32"],
    numberOfPin: [112, "u32"],
    takesClockLeavesAsSignals: [116, "bool"],
    topSignalLayer: [120, "i32"],
    topClockLayer: [124, "i32"],
    bottomLayer: [128, "i32"],
    openroadTileSide: [136, "f64"],
    databaseScale: [144, "f64"],
    chosenPoints: [152, "u32"],
  },
};

export interface PlacesFields {
  readonly struct?: "Places";
  values: Address<Float64Array>;
  count: number;
}
export const PLACES_STRUCT: Struct<PlacesFields> = {
  bytes: 8,
  fields: {
    values: [0, "u32"],
    count: [4, "i32"],
  },
};

export interface PrintedTextFields {
  readonly struct?: "PrintedText";
  bytes: Address<Uint8Array>;
  length: number;
}
export const PRINTED_TEXT_STRUCT: Struct<PrintedTextFields> = {
  bytes: 8,
  fields: {
    bytes: [0, "u32"],
    length: [4, "i32"],
  },
};

export interface ProposalBlockFields {
  readonly struct?: "ProposalBlock";
  next: Address<ProposalBlockFields>;
  words: Address<Int32Array>;
  room: number;
  used: number;
  unreleased: number;
}
export const PROPOSAL_BLOCK_STRUCT: Struct<ProposalBlockFields> = {
  bytes: 20,
  fields: {
    next: [0, "u32"],
    words: [4, "u32"],
    room: [8, "i32"],
    used: [12, "i32"],
    unreleased: [16, "i32"],
  },
};

export interface RecordsFields {
  readonly struct?: "Records";
}
export const RECORDS_STRUCT: Struct<RecordsFields> = {
  bytes: 0,
  fields: {
  },
};

export interface RoundFields {
  readonly struct?: "Round";
  version: number;
  graph: Address<GraphFields>;
  rule: Address<RuleFields>;
  history: Address<HistoryMoveFields>;
  method: number;
  nets: number;
  seed: number;
  parts: number;
  margin: number;
  extraMargin: number;
  lines: number;
  leastGain: number;
  leastSpare: number;
  leastExcess: number;
  temperature: number;
  focus: Address<Int32Array>;
  keepsChanges: boolean;
  mayBeInterrupted: boolean;
}
export const ROUND_STRUCT: Struct<RoundFields> = {
  bytes: 86,
  fields: {
    version: [0, "i32"],
    graph: [4, "u32"],
    rule: [8, "u32"],
    history: [12, "u32"],
    method: [16, "i32"],
    nets: [20, "i32"],
    seed: [24, "i32"],
    parts: [28, "i32"],
    margin: [32, "i32"],
    extraMargin: [36, "i32"],
    lines: [40, "i32"],
    leastGain: [48, "f64"],
    leastSpare: [56, "f64"],
    leastExcess: [64, "f64"],
    temperature: [72, "f64"],
    focus: [80, "u32"],
    keepsChanges: [84, "bool"],
    mayBeInterrupted: [85, "bool"],
  },
};

export interface RoundListsFields {
  readonly struct?: "RoundLists";
  count: number;
  due: Address<Int32Array>;
  groups: Address<Int32Array>;
  order: Address<Int32Array>;
  proposals: Address<Int32Array>;
  cuts: Address<CutsFields>;
  tracker: Address<TrackerFields>;
  sums: Address<BigInt64Array>;
  budgets: Address<Uint8Array>;
}
export const ROUND_LISTS_STRUCT: Struct<RoundListsFields> = {
  bytes: 36,
  fields: {
    count: [0, "i32"],
    due: [4, "u32"],
    groups: [8, "u32"],
    order: [12, "u32"],
    proposals: [16, "u32"],
    cuts: [20, "u32"],
    tracker: [24, "u32"],
    sums: [28, "u32"],
    budgets: [32, "u32"],
  },
};

export interface RoutesFields {
  readonly struct?: "Routes";
  netCount: number;
  bounds: Address<Int32Array>;
  best: number;
  savedFor: Address<Int32Array>;
  hasChanged: Address<Uint8Array>;
  kinds: Address<Int32Array>;
  wireRules: Address<Int32Array>;
  keepsPins: boolean;
  hugeNets: Address<Int32Array>;
  owners: Address<Int32Array>;
}
export const ROUTES_STRUCT: Struct<RoutesFields> = {
  bytes: 40,
  fields: {
    netCount: [0, "i32"],
    bounds: [4, "u32"],
    best: [8, "i32"],
    savedFor: [12, "u32"],
    hasChanged: [16, "u32"],
    kinds: [20, "u32"],
    wireRules: [24, "u32"],
    keepsPins: [28, "bool"],
    hugeNets: [32, "u32"],
    owners: [36, "u32"],
  },
};

export interface RuleFields {
  readonly struct?: "Rule";
  via: number;
  penalty: number;
  slope: number;
  gain: number;
  steepness: number;
  stackedWeight: number;
  blockedVia: number;
  toleratedCongestion: number;
  headroomShare: number;
  headroomCostWhenFull: number;
  holdsBoundaries: boolean;
  ignoresHistory: boolean;
  historyTimesOverflow: boolean;
  terms: Address<CostTermsFields>;
}
export const RULE_STRUCT: Struct<RuleFields> = {
  bytes: 88,
  fields: {
    via: [0, "f64"],
    penalty: [8, "f64"],
    slope: [16, "f64"],
    gain: [24, "f64"],
    steepness: [32, "f64"],
    stackedWeight: [40, "f64"],
    blockedVia: [48, "f64"],
    toleratedCongestion: [56, "f64"],
    headroomShare: [64, "f64"],
    headroomCostWhenFull: [72, "f64"],
    holdsBoundaries: [80, "bool"],
    ignoresHistory: [81, "bool"],
    historyTimesOverflow: [82, "bool"],
    terms: [84, "u32"],
  },
};

export interface SegmentsFields {
  readonly struct?: "Segments";
  count: number;
  words: Address<Int32Array>;
}
export const SEGMENTS_STRUCT: Struct<SegmentsFields> = {
  bytes: 8,
  fields: {
    count: [0, "i32"],
    words: [4, "u32"],
  },
};

export interface TrackSetFields {
  readonly struct?: "TrackSet";
  direction: number;
  width: number;
  spacing: number;
  tracks: Address<PlacesFields>;
  evenStart: number;
  evenStep: number;
}
export const TRACK_SET_STRUCT: Struct<TrackSetFields> = {
  bytes: 48,
  fields: {
    direction: [0, "i32"],
    width: [8, "f64"],
    spacing: [16, "f64"],
    tracks: [24, "u32"],
    evenStart: [32, "f64"],
    evenStep: [40, "f64"],
  },
};

export interface TrackerFields {
  readonly struct?: "Tracker";
  boundaries: Address<Int32Array>;
  nets: Address<Int32Array>;
  buckets: Address<Int32Array>;
  bucketRoom: number;
  entries: Address<Int32Array>;
  entryRoom: number;
  entriesUsed: number;
}
export const TRACKER_STRUCT: Struct<TrackerFields> = {
  bytes: 28,
  fields: {
    boundaries: [0, "u32"],
    nets: [4, "u32"],
    buckets: [8, "u32"],
    bucketRoom: [12, "i32"],
    entries: [16, "u32"],
    entryRoom: [20, "i32"],
    entriesUsed: [24, "i32"],
  },
};

export interface TreeFields {
  readonly struct?: "Tree";
  size: number;
  words: Address<Int32Array>;
}
export const TREE_STRUCT: Struct<TreeFields> = {
  bytes: 8,
  fields: {
    size: [0, "i32"],
    words: [4, "u32"],
  },
};
