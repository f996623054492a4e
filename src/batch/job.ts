// What a batch folder records. A change to these needs a new FOLDER_VERSION and a migration.
import type { Summary } from "../flows/summary.js";
import type { DesignOptions } from "../options/design-options.js";
import { type OptionOf, type OptionValues, type OptionWith, optionsOf } from "../options/option-values.js";

export const FOLDER_VERSION = 1;

/** An option that a manifest leaves out is not recorded, so a new one needs no new version. */
export const JOB_OPTIONS = optionsOf("route").filter(({ affectsResult }) => affectsResult);

export interface Job {
  /** The name of its folder. */
  readonly id: string;
  readonly name: string;
  /** All that its result depends on, beside the files' contents. Paths are absolute. */
  readonly options: DesignOptions & OptionValues<OptionOf<"route"> & OptionWith<{ affectsResult: true }>>;
  /** By key, the values that its sweep gave it, as they were written. */
  readonly sweep?: Readonly<Record<string, string>>;
  readonly allowCongestion: boolean;
  /** Absent: a share of the budget. */
  readonly threads?: number;
  /** Absent: an estimate, which is not enforced. */
  readonly megabytes?: number;
  /** In seconds, for each attempt. */
  readonly timeLimit?: number;
  readonly checkpointInterval?: number;
  /** Further attempts after a crash. */
  readonly retries: number;
}

/** An input as a job found it. */
export interface InputRecord {
  readonly path: string;
  /** Its size and times: while they stay, so does its content. */
  readonly stamp: string;
  /** Absent if the file changed while the job ran. */
  readonly sha256?: string;
}

export interface JobResult {
  readonly summary: Summary;
  readonly inputs: readonly InputRecord[];
  readonly routesBytes: number;
  /** Absent in the folders of earlier releases. */
  readonly usage?: Usage;
}

/** Of the process of the last attempt, with all its threads. */
export interface Usage {
  readonly cpuSeconds: number;
  /** Resident, in units of 2^20 bytes. */
  readonly peakMegabytes: number;
}

/** How an attempt ended. Only "done" is final: the same command takes up any other again. */
export interface Ending {
  readonly status: "done" | "timed out" | "interrupted" | "bad input" | "crashed" | "out of memory";
  readonly cause?: string;
  /** Also of a job that was stopped with its best routing so far. */
  readonly result?: JobResult;
}

export interface JobState extends Omit<Ending, "status"> {
  readonly status: Ending["status"] | "queued" | "running";
  /** Those that this state is for. */
  readonly options: Job["options"];
  /** How each attempt before the last ended, since the job was queued. */
  readonly earlier: readonly string[];
  /** The last line of progress, while it runs. */
  readonly progress?: string;
  /** Of its task in a job array, such as "17_3". */
  readonly slurmId?: string;
  /** Where Slurm has named one. */
  readonly slurmCluster?: string;
}
