// Written by scripts/build-kernels.mjs from src/kernels, where the comments are. Do not edit.

export const ABUTTED = 32;
export const ALREADY_WIRED = 2;
export const AXIS_SHIFT = 8;
export const BEYOND_ANY_DETOUR = 131072;
export const BLOCKED_CAPACITY = 0.001;
export const BLOCKED_SLOPE = 1.5;
export const BOUNDS_WORDS = 4;
export const BY_ANTS = -1;
export const BoardWord = {
  ticketsIssued: 0,
  ticketsTaken: 16,
  stepsLeft: 32,
  workersSignal: 48,
  ownersSignal: 64,
  sleeping: 80,
  waking: 81,
  ownerSleeps: 82,
  isClosing: 96,
  lastTicket: 97,
  threadsJoined: 98,
  count: 112,
} as const;
export const Budget = {
  delay: 1,
  crosstalk: 2,
} as const;
export const CARRY_BLOCK = 4096;
export const CELL_SHIFT = 2;
export const CLAIM_WORDS = 2;
export const CLOCK = 1;
export const COST_SHORTS = 2;
export const ChosenField = {
  x: 0,
  y: 1,
  layer: 2,
  count: 3,
} as const;
export const ColumnKind = {
  nameEnd: 0,
  nameBytes: 1,
  line: 2,
  id: 3,
  rule: 4,
  traits: 5,
  pinEnd: 6,
  accessEnd: 7,
  accessTile: 8,
  accessLayer: 9,
  accessFlags: 10,
  cell: 11,
  pose: 12,
  componentOfPin: 13,
  numberOfPin: 14,
  shape: 15,
  finding: 16,
  count: 17,
} as const;
export const DIRECT_CALL = 1;
export const DueNets = {
  all: 0,
  violating: 1,
  throughBlockage: 2,
  onSealedLayer: 3,
  overBudget: 4,
  changedSinceBest: 5,
  critical: 6,
} as const;
export const EDGES_PER_WORD = 32;
export const FORBIDDING = 1024;
export const Finding = {
  offLayers: 0,
  outsideDie: 1,
  noShape: 2,
  notPlaced: 3,
  chosenElsewhere: 4,
  mayAbut: 5,
} as const;
export const Gap = {
  none: -1,
  noSegments: -2,
  inPieces: -3,
} as const;
export const HAS_STUBS = 512;
export const HIGH_FANOUT = 8;
export const HORIZONTAL = 0;
export const IndexWord = {
  start: 0,
  length: 1,
  room: 2,
  count: 3,
} as const;
export const KEPT = 16;
export const Keyword = {
  ignored: 0,
  placement: 1,
  use: 2,
  rule: 3,
  path: 4,
  shape: 5,
} as const;
export const LABEL_BLOCK = 16;
export const LENGTH_SHIFT = 10;
export const LOAD_WORDS = 2;
export const LayerBreach = {
  none: 0,
  viaOffRange: 1,
  wireOffRange: 2,
  wrongWay: 3,
  blockedVia: 4,
} as const;
export const LocalNets = {
  asTheyAre: 0,
  withVia: 1,
  withGuide: 2,
} as const;
export const MAX_LAYERS = 32;
export const MAX_VIA_COST = 20;
export const MOST_PARTS = 256;
export const MOST_UNCUT = 16;
export const MOVED = 128;
export const Method = {
  pattern: 0,
  lowestLayers: 1,
  firstLayers: 2,
  layers: 3,
  exchange: 4,
  given: 5,
  best: 6,
} as const;
export const NOT_CHOSEN = -1;
export const NOT_PLACED = -1;
export const NO_COMPONENT = -1;
export const NO_NODE = -1;
export const NetFinding = {
  open: 0,
  breaching: 1,
  blockedVia: 2,
  skipped: 3,
} as const;
export const OPENROAD_ACCESS = 2;
export const OVERFLOW_SLOPE = 0.5;
export const OVERHANG_IS_BACKWARDS = 8;
export const OVERHANG_IS_VERTICAL = 4;
export const OVERHANG_SHIFT = 5;
export const OWN_END_SHIFT = 15;
export const OWN_LOW_SHIFT = 10;
export const OWN_RANGE = 2096128;
export const PART_BYTES = 384;
export const PIN_EXIT = 16;
export const POOR_ACCESS = 1;
export const PaperGroup = {
  earlyCrossing: 0,
  lateCrossing: 1,
  firstRegion: 2,
} as const;
export const Parts = {
  paths: 0,
  overflowingPaths: 1,
  junctions: 2,
  blockedStacks: 3,
} as const;
export const PinFlag = {
  hasBounds: 1,
  isOffLayers: 2,
  endsClockTree: 4,
  isBeyondCore: 8,
  isOnBlock: 16,
  isOnPad: 32,
  isIoPin: 64,
  reachesOutline: 128,
  isSupply: 256,
} as const;
export const ReadTask = {
  ispd2008Nets: 0,
  defComponents: 1,
  defNets: 2,
  defSpecialPaths: 3,
  placeNets: 4,
  indexNames: 5,
  count: 6,
} as const;
export const RecordCall = {
  lengthOf: 0,
  startOf: 1,
  reserve: 2,
  resize: 3,
  loadLanes: 4,
  storeLanes: 5,
  queueLanes: 6,
  touchQueued: 7,
} as const;
export const RouteSyntax = {
  ispd2008: 0,
  ispd2024: 1,
  segments: 2,
  guides: 3,
} as const;
export const SEGMENT_WORDS = 2;
export const SKIPPED = 78;
export const STUB = 128;
export const SUPPLY = 4;
export const ShapeField = {
  left: 0,
  bottom: 1,
  right: 2,
  top: 3,
  layer: 4,
  count: 5,
} as const;
export const StepWord = {
  kind: 0,
  from: 1,
  to: 2,
  chunk: 3,
  tasks: 4,
  firstTask: 5,
  firstFollower: 6,
  followerEnd: 7,
  stepsAwaited: 8,
  firstTicket: 9,
  tasksDone: 10,
  count: 16,
} as const;
export const Sum = {
  overflow: 0,
  realOverflow: 1,
  planarOverflow: 2,
  stackedOverflow: 3,
  wire: 4,
  vias: 5,
  leastCosts: 6,
  count: 7,
} as const;
export const TALLY_WORDS = 4;
export const Task = {
  sort: 0,
  routeLocal: 1,
  routeCrossing: 2,
  propose: 3,
  commit: 4,
  proposeAndClaim: 5,
  commitUncontested: 6,
  commitContested: 7,
  adopt: 8,
  cutFurther: 9,
  splitHugeNets: 10,
  findGroups: 11,
  orderByGroup: 12,
  takeLowestLayers: 13,
  listDueNets: 14,
  countWires: 15,
  indexWires: 16,
  updateCosts: 17,
  raiseHistory: 18,
  findOverflow: 19,
  markViolators: 20,
  clearAccessDemand: 21,
  measureNets: 22,
  sumLeastCosts: 23,
  measureEdges: 24,
  trackChanges: 25,
  releaseChanges: 26,
  joinHugeNets: 27,
  count: 28,
} as const;
export const UNCUT_WORDS = 7;
export const UNIT = 1024;
export const UNKNOWN_TO_OPENROAD = 256;
export const UNNAMED = 64;
export const VERTICAL = 1;
export const VIA = 2;
export const WIRE_IN_BOUNDS = 2;
export const WireSum = {
  wire: 0,
  length: 1,
  vias: 2,
  count: 3,
} as const;
export const WordKind = {
  keyword: 0,
  orientation: 1,
  use: 2,
  cell: 3,
  layer: 4,
  via: 5,
  rule: 6,
  ioPin: 7,
  firstCellPin: 8,
} as const;
