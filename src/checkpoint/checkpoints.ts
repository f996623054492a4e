import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/input-error.js";
import type { Warnings } from "../base/warnings.js";
import type { Design } from "../design/design.js";
import type { RoutingState } from "../runtime/routing-job.js";
import { readCheckpoint } from "./checkpoint-file.js";
import type { Fingerprint } from "./fingerprint.js";
import { restoreState, roughWordsOf } from "./replay-state.js";
import type { SavedRouting, SavedRun } from "./saved-run.js";
import { openVersion1 } from "./version-1.js";
import { openVersion2, type Snapshot, writeVersion2 } from "./version-2.js";

export interface CheckpointPlan {
  readonly folder: string;
  /** Under "if it matches", a checkpoint of other inputs is passed over and not refused. */
  readonly resume: "never" | "always" | "if it matches";
  /** The least seconds between two. Absent: as often as is cheap. */
  readonly interval?: number;
}

const FILE_NAME = /^checkpoint-(\d+)\.bin$/;
/** The run goes on for this many times as long as a checkpoint takes, before the next. */
const WORK_PER_SAVE = 30;
/** For the first, a guess. */
const WORDS_PER_SECOND = 70e6;
const LEAST_SECONDS = 0.01;

/** A run's checkpoints. The folder holds the last two, in case one is damaged. */
export class Checkpoints {
  /** What the run resumes from. It is let go once it is on a graph. */
  saved: SavedRun | undefined;
  readonly resumedRounds: number | undefined;
  /** The file that the run would resume from now. */
  private latest: string | undefined;
  private lastSeconds: number | undefined;
  private idleSince = performance.now();

  constructor(
    private readonly plan: CheckpointPlan,
    private readonly fingerprint: Fingerprint,
    design: Design,
    private readonly warnings: Warnings,
  ) {
    if (plan.resume !== "never") this.load(design);
    else if (this.files().length > 0)
      this.warn(`${plan.folder}: its checkpoints are not used without --resume, and are replaced`);
    this.resumedRounds = this.saved?.position.rounds;
  }

  /** At the end of a replay. */
  restore(state: RoutingState): void {
    if (this.saved?.replay) restoreState(state, this.saved, this.saved.replay.arrays);
    this.saved = undefined;
  }

  /** For a run that goes on without a replay. */
  takeRouting(): SavedRouting | undefined {
    const { saved } = this;
    this.saved = undefined;
    return saved;
  }

  /** The run will go on from the saved routes alone. */
  forgoReplay(reason: string): void {
    if (!this.saved) return;
    this.saved = { ...this.saved, replay: undefined };
    this.warn(
      `${this.latest}: ${reason}, so the run goes on from its routes in the ${this.saved.position.stage} stage, ` +
        "and may end otherwise than an unbroken run",
    );
  }

  isDue(state: RoutingState): boolean {
    const seconds = this.lastSeconds ?? LEAST_SECONDS + roughWordsOf(state) / WORDS_PER_SECOND;
    return (performance.now() - this.idleSince) / 1000 >= (this.plan.interval ?? WORK_PER_SAVE * seconds);
  }

  /** A failure is only a warning: the run may well end before it needs the checkpoint. */
  save(snapshot: Snapshot): void {
    const start = performance.now();
    try {
      const earlier = this.files();
      const path = join(
        this.plan.folder,
        `checkpoint-${String((earlier.at(0)?.number ?? 0) + 1).padStart(6, "0")}.bin`,
      );
      writeVersion2(path, this.fingerprint, snapshot);
      for (const file of earlier) if (file.path !== this.latest) rmSync(file.path, { force: true });
      this.latest = path;
    } catch (error) {
      this.warnings.add("checkpoints that were not saved", `${(error as Error).message}; the run went on without it`);
    }
    this.idleSince = performance.now();
    this.lastSeconds = (this.idleSince - start) / 1000;
  }

  warn(message: string): void {
    this.warnings.add("notes on checkpoints", message);
  }

  private load(design: Design): void {
    for (const { path } of this.files()) {
      const file = readCheckpoint(path);
      if (!file) {
        this.warn(`${path}: this checkpoint is damaged, and is passed over`);
        continue;
      }
      const opened = (file.version === 1 ? openVersion1 : openVersion2)(file, this.fingerprint, design);
      if ("mismatch" in opened) {
        if (this.plan.resume === "if it matches") return;
        throw new InputError(`${path}: cannot resume: ${opened.mismatch}`);
      }
      this.latest = path;
      this.saved = opened.saved;
      if (opened.whyNoReplay) this.forgoReplay(opened.whyNoReplay);
      return;
    }
    if (this.plan.resume === "always")
      this.warn(`${this.plan.folder}: there is no checkpoint to resume, so the run starts anew`);
  }

  /** The newest first. */
  private files(): { path: string; number: number }[] {
    const { folder } = this.plan;
    return readdirSync(folder)
      .filter((name) => FILE_NAME.test(name))
      .map((name) => ({ path: join(folder, name), number: Number(FILE_NAME.exec(name)?.[1]) }))
      .sort((one, other) => other.number - one.number);
  }
}
