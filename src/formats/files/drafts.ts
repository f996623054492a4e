// The temporary files in which results are made. A name says whose each is, so that a later run can remove a killed run's.
import { rmSync } from "node:fs";
import { lstat, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { hasEnded, machineIdentity } from "../../base/processes.js";
import { scramble } from "../../base/random.js";

const DRAFT_NAME = /^\.viaduct-(?:(\w+)-(\d+)-\w*|.*)\.tmp$/;
/** Of another machine's draft only the age is known. This is beyond the longest time limit. */
const ABANDONED_AFTER_MILLISECONDS = 30 * 86_400_000;

const openDrafts = new Set<string>();
const sweptFolders = new Set<string>();
let machine: string | undefined;

export function isDraft(name: string): boolean {
  return DRAFT_NAME.test(name);
}

/** A path for a new one. The first in each folder has the abandoned ones there removed. */
export async function beginDraft(folder: string): Promise<string> {
  if (machine === undefined) process.on("exit", removeOpenDrafts);
  machine ??= (Buffer.from(machineIdentity()).reduce((hash, byte) => scramble(hash + byte), 0) >>> 0).toString(36);
  if (!sweptFolders.has(folder)) await removeAbandonedDrafts(folder);
  sweptFolders.add(folder);
  const draft = join(folder, `.viaduct-${machine}-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  openDrafts.add(draft);
  return draft;
}

/** Removes it, unless it has been renamed. */
export async function endDraft(draft: string): Promise<void> {
  await rm(draft, { force: true }).catch(() => undefined);
  openDrafts.delete(draft);
}

/** For a process that is about to end at once. */
export function removeOpenDrafts(): void {
  for (const draft of openDrafts) rmSync(draft, { force: true });
}

/** What cannot be listed or removed is no matter for this run. */
async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of (await readdir(folder).catch(() => [])).filter(isDraft)) {
    const [, owner, pid] = DRAFT_NAME.exec(name) ?? [];
    const stats = await lstat(join(folder, name)).catch(() => undefined);
    const isOld = stats !== undefined && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MILLISECONDS;
    if (owner === machine ? hasEnded(Number(pid)) : isOld) await endDraft(join(folder, name));
  }
}
