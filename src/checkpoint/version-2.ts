// Writes and reads the checkpoints of format version 2. The arrays are the current trees and the best ones, two each as
// in stored-trees.ts, the released nets, and then those of the replay: the journal's notes and the rest of the state.

import type { Design } from "../design/design.js";
import { NetRecords } from "../design/net-records.js";
import { bestStateOf } from "../router/route-store.js";
import type { RoutingState } from "../runtime/routing-job.js";
import { type CheckpointFile, writeCheckpoint } from "./checkpoint-file.js";
import { DESIGN_CHANGED, type Fingerprint, optionMismatchOf } from "./fingerprint.js";
import type { JournalContents, JournalEntry } from "./journal.js";
import { replayArraysOf } from "./replay-state.js";
import { ALGORITHM_REVISION } from "./revision.js";
import type { Opened, Position } from "./saved-run.js";
import { moveToPresentTiles } from "./saved-tiles.js";
import { StoredTrees, writeTrees } from "./stored-trees.js";

/** These keys are the format. Only what is inside `replay` may change, along with the revision. */
interface Header {
  readonly options: Readonly<Record<string, string>>;
  readonly inputs: string;
  readonly design: string;
  readonly stage: string;
  readonly rounds: number;
  readonly releaseReach?: number;
  readonly lp?: { readonly value: number; readonly rounded: number; readonly ratio: number };
  readonly revision: number;
  /** Of a DEF's tiles. Absent up to revision 6. */
  readonly borders?: readonly number[][];
  readonly replay: {
    readonly layerRanges: string;
    readonly start?: Position;
    readonly entries: JournalEntry[];
    readonly notes: number;
  };
}

/** A run between two rounds. */
export interface Snapshot {
  readonly state: RoutingState;
  readonly position: Position;
  readonly released: Int32Array;
  readonly start?: Position;
  readonly journal: JournalContents;
}

export function writeVersion2(path: string, fingerprint: Fingerprint, snapshot: Snapshot): void {
  const { state, position, released, start, journal } = snapshot;
  const { lp } = position;
  const header: Header = {
    options: fingerprint.options,
    inputs: fingerprint.inputs,
    design: fingerprint.design,
    stage: position.stage,
    rounds: position.rounds,
    releaseReach: position.releaseReach,
    lp: lp && { value: lp.value, rounded: lp.rounded, ratio: lp.ratio },
    revision: ALGORITHM_REVISION,
    borders: state.design.scale && state.design.grid.borders.map((borders) => Array.from(borders)),
    replay: { layerRanges: fingerprint.layerRanges, start, entries: journal.entries, notes: journal.notes.length },
  };
  const { trees, savedTrees, savedFor } = state.store;
  const bestState = bestStateOf(state.store);
  const { count } = state.design.nets;
  writeCheckpoint(path, header, (writer) => {
    writeTrees(writer, new NetRecords(trees), count, () => true);
    writeTrees(writer, new NetRecords(savedTrees), count, (net) => bestState > 0 && savedFor[net] === bestState);
    for (const array of [released, ...journal.notes, ...replayArraysOf(state)]) writer.array(array);
  });
}

export function openVersion2(file: CheckpointFile, present: Fingerprint, asRead: Design): Opened {
  const { options, inputs, design, stage, rounds, releaseReach, lp, revision, borders, replay } = file.header as Header;
  const mismatch = optionMismatchOf(options, present.options);
  if (mismatch) return { mismatch };
  // Files that differ only in what no reader heeds, such as comments, are the same design too.
  if (inputs !== present.inputs && design !== present.design) return { mismatch: DESIGN_CHANGED };

  const [currentLengths, currentWords, bestLengths, bestWords, released, ...rest] = file.arrays;
  const savedBorders = borders ?? asRead.scale?.bordersOfRevision6;
  const isFromOtherTiles = moveToPresentTiles([currentWords, bestWords], savedBorders, asRead);
  const saved = {
    position: { stage, rounds, releaseReach, lp },
    current: new StoredTrees(currentLengths, currentWords),
    best: new StoredTrees(bestLengths, bestWords),
    released,
    isFromOtherTiles,
  };
  if (revision !== ALGORITHM_REVISION)
    return { saved, whyNoReplay: `it is of algorithm revision ${revision}, and this is ${ALGORITHM_REVISION}` };
  if (design !== present.design || replay.layerRanges !== present.layerRanges)
    return { saved, whyNoReplay: "the design is now read differently" };
  const journal = { entries: replay.entries, notes: rest.slice(0, replay.notes) };
  return { saved: { ...saved, replay: { start: replay.start, journal, arrays: rest.slice(replay.notes) } } };
}
