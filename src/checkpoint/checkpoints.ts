import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/input-error.js";
import type { Warnings } from "../base/warnings.js";
import type { RoutingState } from "../runtime/net-router.js";
import { readCheckpoint, writeCheckpoint } from "./checkpoint-file.js";
import { type Fingerprint, mismatchOf } from "./fingerprint.js";
import type { JournalContents, JournalEntry } from "./journal.js";
import { restoreState, roughWordsOf, writeState } from "./saved-state.js";

export interface CheckpointPlan {
  readonly folder: string;
  /** Under "if it matches", a checkpoint of other inputs is passed over and not refused. */
  readonly resume: "never" | "always" | "if it matches";
  /** The least seconds between two. Absent: as often as is cheap. */
  readonly interval?: number;
}

interface Header {
  readonly fingerprint: Fingerprint;
  readonly entries: JournalEntry[];
  /** The journal's notes are the first this many arrays, and the routing state's state is the rest. */
  readonly notes: number;
}

const FILE_NAME = /^checkpoint-(\d+)\.bin$/;
/** The run goes on for this many times as long as a checkpoint takes, before the next. */
const WORK_PER_SAVE = 30;
/** For the first, a guess. */
const WORDS_PER_SECOND = 70e6;
const LEAST_SECONDS = 0.01;

/** A run's checkpoints. The folder holds the last two, in case one is damaged. */
export class Checkpoints {
  readonly resumed: { readonly journal: JournalContents; state: readonly Int32Array[] } | undefined;
  /** The file that the run would resume from now. */
  private latest: string | undefined;
  private lastSeconds: number | undefined;
  private idleSince = performance.now();

  constructor(
    private readonly plan: CheckpointPlan,
    private readonly fingerprint: Fingerprint,
    private readonly warnings: Warnings,
  ) {
    if (plan.resume !== "never") this.resumed = this.load();
    else if (this.files().length > 0)
      this.warn(`${plan.folder}: its checkpoints are not used without --resume, and are replaced`);
  }

  restore(state: RoutingState): void {
    if (!this.resumed) return;
    restoreState(state, this.resumed.state);
    this.resumed.state = [];
  }

  isDue(state: RoutingState): boolean {
    const seconds = this.lastSeconds ?? LEAST_SECONDS + roughWordsOf(state) / WORDS_PER_SECOND;
    return (performance.now() - this.idleSince) / 1000 >= (this.plan.interval ?? WORK_PER_SAVE * seconds);
  }

  /** A failure is only a warning: the run may well end before it needs the checkpoint. */
  save(state: RoutingState, { entries, notes }: JournalContents): void {
    const start = performance.now();
    try {
      const earlier = this.files();
      const path = join(
        this.plan.folder,
        `checkpoint-${String((earlier.at(0)?.number ?? 0) + 1).padStart(6, "0")}.bin`,
      );
      const header: Header = { fingerprint: this.fingerprint, entries, notes: notes.length };
      writeCheckpoint(path, header, (writer) => {
        for (const note of notes) writer.array(note);
        writeState(writer, state);
      });
      for (const file of earlier) if (file.path !== this.latest) rmSync(file.path, { force: true });
      this.latest = path;
    } catch (error) {
      this.warnings.add("checkpoints that were not saved", `${(error as Error).message}; the run went on without it`);
    }
    this.idleSince = performance.now();
    this.lastSeconds = (this.idleSince - start) / 1000;
  }

  private load(): Checkpoints["resumed"] {
    for (const { path } of this.files()) {
      const file = readCheckpoint<Header>(path);
      if (!file) {
        this.warn(`${path}: this checkpoint is damaged, and is passed over`);
        continue;
      }
      const { header, arrays } = file;
      const mismatch = mismatchOf(header.fingerprint, this.fingerprint);
      if (mismatch && this.plan.resume === "if it matches") break;
      if (mismatch) throw new InputError(`${path}: cannot resume: ${mismatch}`);
      this.latest = path;
      return {
        journal: { entries: header.entries, notes: arrays.slice(0, header.notes) },
        state: arrays.slice(header.notes),
      };
    }
    if (this.plan.resume === "always")
      this.warn(`${this.plan.folder}: there is no checkpoint to resume, so the run starts anew`);
    return undefined;
  }

  /** The newest first. */
  private files(): { path: string; number: number }[] {
    const { folder } = this.plan;
    return readdirSync(folder)
      .filter((name) => FILE_NAME.test(name))
      .map((name) => ({ path: join(folder, name), number: Number(FILE_NAME.exec(name)?.[1]) }))
      .sort((one, other) => other.number - one.number);
  }

  private warn(message: string): void {
    this.warnings.add("notes on checkpoints", message);
  }
}
