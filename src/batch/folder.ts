import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError } from "../base/input-error.js";
import { fileError } from "../formats/files/file-error.js";
import { prepareFolder, writeText } from "../formats/files/output-file.js";
import { FOLDER_VERSION, type Job, type JobState } from "./job.js";

export const JOB_FILES = {
  routes: "routes.txt",
  report: "report.html",
  log: "log.txt",
  checkpoints: "checkpoints",
  state: "state.json",
  lock: "lock",
};

/** A batch's folder. Every file in it is replaced whole, so a reader never needs a lock. */
export class BatchFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = resolve(path);
  }

  file(name: string): string {
    return join(this.path, name);
  }

  /** From the batch's folder. */
  static linkTo({ id }: Job, file: keyof typeof JOB_FILES): string {
    return `jobs/${id}/${JOB_FILES[file]}`;
  }

  jobFile(job: Job, file: keyof typeof JOB_FILES): string {
    return this.file(BatchFolder.linkTo(job, file));
  }

  readJobs(): Job[] {
    const path = this.file("batch.json");
    if (!existsSync(path))
      throw new InputError(`${this.path}: this is not a batch's folder, since it has no batch.json`);
    const jobs = readRecord<{ jobs?: Job[] }>(path)?.jobs;
    // An id becomes part of paths and scripts.
    if (!jobs?.every(({ id }) => /^\w[\w-]*$/.test(id)))
      throw new InputError(`${path}: this file is damaged; run the batch again to mend it`);
    return jobs;
  }

  async writeJobs(jobs: readonly Job[]): Promise<void> {
    // A folder of a later version must stay as it is.
    readRecord(this.file("batch.json"));
    for (const job of jobs) await prepareFolder(this.file(`jobs/${job.id}`));
    await writeRecord(this.file("batch.json"), { jobs });
  }

  /** Nothing if the job has not begun with these options. */
  readState(job: Job): JobState | undefined {
    const state = readRecord<JobState>(this.jobFile(job, "state"));
    // As they would be stored, but in any order of keys.
    const options: unknown = JSON.parse(JSON.stringify(job.options));
    return isDeepStrictEqual(state?.options, options) ? state : undefined;
  }

  writeState(job: Job, state: Omit<JobState, "options">): Promise<void> {
    return writeRecord(this.jobFile(job, "state"), { ...state, options: job.options });
  }
}

/** Nothing if the file is missing or damaged, as it may be after a power cut. */
function readRecord<Content>(path: string): Content | undefined {
  let record: (Content & { version?: unknown }) | null;
  try {
    record = JSON.parse(readSharedFile(path));
  } catch (error) {
    if (error instanceof SyntaxError || (error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw fileError(path, "read", error);
  }
  if (typeof record?.version !== "number") return undefined;
  if (record.version === FOLDER_VERSION) return record;
  throw new InputError(
    `${path}: this has format version ${record.version}, and this Viaduct reads version ${FOLDER_VERSION}`,
  );
}

/** The pauses between them double, and add up to a second. */
const MOST_STALE_READS = 10;

/** NFS gives ESTALE when another machine renames a new file over this one. To open it again finds the new one. */
function readSharedFile(path: string): string {
  for (let attempt = 1; ; attempt++) {
    try {
      return readFileSync(path, "utf8");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ESTALE" || attempt === MOST_STALE_READS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2 ** attempt);
    }
  }
}

export function writeRecord(path: string, content: object): Promise<void> {
  return writeText(path, `${JSON.stringify({ version: FOLDER_VERSION, ...content }, undefined, 2)}\n`);
}
