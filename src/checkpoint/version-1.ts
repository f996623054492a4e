// Reads the checkpoints of format version 1. Its keys, step names and constants are spelled out as they were when
// such files were written, and must not follow the rest of the code.

import type { LpPeaks } from "../bounds/falling/peaks.js";
import type { Design } from "../design/design.js";
import { hasTrait, KEPT, SKIPPED } from "../design/netlist.js";
import { Kernels } from "../router/kernels.js";
import { createRouteStore } from "../router/route-store.js";
import { Tree } from "../router/tree.js";
import type { CheckpointFile } from "./checkpoint-file.js";
import { DESIGN_CHANGED, type Fingerprint, optionMismatchOf } from "./fingerprint.js";
import type { Opened, Position } from "./saved-run.js";
import { moveToPresentTiles } from "./saved-tiles.js";
import { StoredTrees } from "./stored-trees.js";

type Step = "pattern" | "first-layers" | "layers" | "exchange" | "survey" | "return";

interface Header {
  readonly fingerprint: { readonly options: Readonly<Record<string, string>>; readonly design: string };
  readonly entries: readonly { readonly step: Step }[];
  /** So many arrays come before the trees. */
  readonly notes: number;
}

const OPTION_KEYS = [
  ...["effort", "schedule", "regions", "viaCost", "seed", "releaseKept", "keep", "objective", "method", "antColony"],
  ...["tile", "stack", "layerRange", "clockLayerRange", "clockNets", "cut", "macroHalo", "maxFanout", "constraints"],
];
const RELEASE_REACHES = [0, 4, 16, 32_767];
/** Under `--method lp` each try noted its peaks, its relaxed capacities, and the nets released after it. */
const NOTES_PER_LP_TRY = 3;
const MILLIONTHS = 1e6;
/** In tiles. A DEF's pin is now met in another of the tiles that it covers. */
const PIN_SLACK = 2;

/** The arrays after the trees are never used: their capacities may be relaxed ones. */
export function openVersion1(file: CheckpointFile, present: Fingerprint, design: Design): Opened {
  const { fingerprint, entries, notes } = file.header as Header;
  const mismatch = optionMismatchOf(fingerprint.options, present.options, OPTION_KEYS);
  if (mismatch) return { mismatch };

  const [treeLengths, treeWords, undoLengths, undoWords] = file.arrays.slice(notes);
  const isFromOtherTiles = moveToPresentTiles([treeWords, undoWords], design.scale?.bordersOfRevision6, design);
  const current = new StoredTrees(treeLengths, treeWords);
  // Its only hash is of the design as read, which a mended reader changes just as an edit does.
  const isSameDesign = fingerprint.design === present.design;
  if (!isSameDesign && !mostlyFit(current, design))
    return { mismatch: `${DESIGN_CHANGED}, and its routes do not fit the nets` };

  const steps = entries.map(({ step }) => step);
  const saved = {
    position: positionOf(steps, file.arrays, fingerprint.options.method === '"lp"'),
    current,
    best: new StoredTrees(undoLengths, undoWords),
    released: keptNetsWithTrees(current, design),
    isFromOtherTiles,
  };
  const doubt = ", and the design has changed since or is now read differently";
  return { saved, whyNoReplay: `it has format version 1${isSameDesign ? "" : doubt}` };
}

/** Each release of kept routes began a new try, and each try had one of these opening steps. */
function positionOf(steps: readonly Step[], notes: readonly Int32Array[], isLp: boolean): Position {
  const opening: Step = isLp ? "first-layers" : "pattern";
  const releases = steps.filter((step) => step === opening).length - 1;
  return {
    stage: stageOf(steps.slice(steps.lastIndexOf(opening)), isLp),
    rounds: steps.filter((step) => step !== "survey" && step !== "return").length,
    releaseReach: releases > 0 ? RELEASE_REACHES[releases - 1] : undefined,
    lp: isLp ? peaksOf(notes[NOTES_PER_LP_TRY * releases]) : undefined,
  };
}

function stageOf(lastTry: readonly Step[], isLp: boolean): string {
  if (!lastTry.includes("first-layers")) return "planar";
  const layered = lastTry.slice(lastTry.indexOf("first-layers") + 1);
  if (!layered.includes("exchange")) return "layers";
  // Budgets began with a survey. Under hard capacities, so did layer assignment and refinement, which LP went without.
  const hasHardCapacities = layered[0] === "survey";
  const surveysBeforeBudgets = hasHardCapacities ? (isLp ? 1 : 2) : 0;
  return layered.filter((step) => step === "survey").length > surveysBeforeBudgets ? "budgets" : "refine";
}

function peaksOf(note: Int32Array): LpPeaks {
  const [value, rounded] = Array.from(note, (peak) => peak / MILLIONTHS);
  return { value, rounded, ratio: value > 0 ? Number((rounded / value).toFixed(4)) : 1 };
}

/** A kept net got a tree only once it was released. */
function keptNetsWithTrees(trees: StoredTrees, { nets }: Design): Int32Array {
  const released: number[] = [];
  for (let net = 0; net < nets.count; net++) if (hasTrait(nets, net, KEPT) && trees.has(net)) released.push(net);
  return Int32Array.from(released);
}

/** In another design next to none would. */
function mostlyFit(trees: StoredTrees, design: Design): boolean {
  const { nets } = design;
  if (trees.netCount !== nets.count) return false;
  const kernels = new Kernels(createRouteStore(design));
  const tree = new Tree(kernels);
  let [needed, fitting] = [0, 0];
  kernels.forEachNet(nets, 0, nets.count, (slice, net) => {
    if (hasTrait(nets, net, SKIPPED | KEPT) && !trees.has(net)) return;
    tree.unpack(trees.wordsOf(net));
    needed++;
    if (kernels.calls.connectsPins(slice, net, tree.address, design.scale ? PIN_SLACK : 0)) fitting++;
  });
  return 2 * fitting > needed;
}
