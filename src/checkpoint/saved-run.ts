// What a checkpoint holds, whatever its format version.
import type { LpPeaks } from "../bounds/falling/peaks.js";
import type { JournalContents } from "./journal.js";
import type { StoredTrees } from "./stored-trees.js";

/** How far a run has come. */
export interface Position {
  /** The name of a stage in the run's `StagePlan`. */
  readonly stage: string;
  /** Those of earlier runs included. */
  readonly rounds: number;
  /** How far from overflow kept routes were last released, in tiles. Absent until they are. */
  readonly releaseReach?: number;
  readonly lp?: LpPeaks;
}

/** The part that any revision of the algorithm can go on from. */
export interface SavedRouting {
  readonly position: Position;
  readonly current: StoredTrees;
  /** Only for the nets that have changed since the best state, while the stage keeps one. */
  readonly best: StoredTrees;
  /** The nets whose kept routes were let go. */
  readonly released: Int32Array;
  /** The trees have been moved onto the present tiles, so their wires may lie on each other. */
  readonly isFromOtherTiles: boolean;
}

/** The part that only the revision that wrote it can use, and only on the design as it was read then. */
export interface Replay {
  /** Where the journal begins, if the run took up saved routes and did not start at the top. */
  readonly start?: Position;
  readonly journal: JournalContents;
  /** See replay-state.ts. */
  readonly arrays: readonly Int32Array[];
}

export interface SavedRun extends SavedRouting {
  readonly replay?: Replay;
}

/** A checkpoint as the present run finds it. Where it has no replay, `whyNoReplay` tells the user. */
export type Opened = { readonly saved: SavedRun; readonly whyNoReplay?: string } | { readonly mismatch: string };
