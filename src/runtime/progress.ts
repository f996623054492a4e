export type Stage =
  "read" | "steiner" | "planar" | "layers" | "refine" | "budgets" | "timing" | "bound" | "check" | "write";

/** Wall-clock time of each stage that ran, and of the whole. */
export type StageSeconds = Partial<Record<Stage, number>> & { readonly total: number };

/** Sent when a stage begins, and after each of its rounds. */
export interface Progress {
  readonly stage: Stage;
  /** The stage's place among this run's stages, from 1. */
  readonly stageNumber: number;
  readonly stageCount: number;
  /** Since the run began. */
  readonly seconds: number;
  readonly round?: RoundProgress;
}

export interface RoundProgress {
  /** From 1 in each stage. */
  readonly number: number;
  /** How many nets it looked at. */
  readonly nets: number;
  /** What the result would have if the run were stopped now, in the summary's unit. */
  readonly overflow: number;
  readonly wire: number;
  /** In the planar stage, bends. */
  readonly vias: number;
}

export interface Control {
  /** Called on the caller's thread. If it throws, the run stops with that error. */
  readonly onProgress?: (progress: Progress) => void;
  /** Aborting stops every thread, leaves the output path as it was, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}
