import { writeSync } from "node:fs";
import {
  access,
  constants,
  copyFile,
  type FileHandle,
  link,
  mkdir,
  open,
  readlink,
  realpath,
  rename,
  stat,
} from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { beginDraft, endDraft } from "./drafts.js";
import { fileError } from "./file-error.js";
import { openDescriptorOf, whenReady } from "./standard-streams.js";

/** An open result file. Threads share descriptors, so any of them may append to it. */
export interface Output {
  /** The path as the user gave it, for messages. */
  readonly path: string;
  readonly descriptor: number;
  readonly gzip: boolean;
  /** Only if it is a temporary file of the run's own, which may be read too: its path. */
  readonly draft?: string;
}

const ANY_MAY_WRITE = 0o222;

/** Makes the folder if it is missing, and fails now if nothing can be written there later. */
export async function prepareFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
    await access(path, constants.W_OK);
  } catch (error) {
    throw fileError(path, "write", error);
  }
}

export function writeText(path: string, text: string): Promise<void> {
  return replaceFile(path, (output) => appendPacked(output, Buffer.from(text)));
}

/**
 * Lets `produce` fill a temporary file, and renames it to `path` only if that succeeds. The file is
 * opened first, so that a bad path fails before any work is done.
 */
export async function replaceFile<T>(path: string, produce: (output: Output) => Promise<T> | T): Promise<T> {
  const failed = (error: unknown): never => {
    throw fileError(path, "write", error);
  };
  const gzip = /\.gz$/i.test(path);
  const descriptor = openDescriptorOf(path);
  if (descriptor !== undefined) return produce({ path, descriptor, gzip });
  const target = await targetOf(path).catch(failed);
  const existing = await stat(target).catch(() => undefined);
  if (existing?.isFile()) await requireWritable(target, existing.mode).catch(failed);
  // A rename would put a plain file in the place of a device or a pipe.
  const isPlain = existing?.isFile() ?? true;
  const draft = isPlain ? await beginDraft(dirname(target)) : target;
  let file: FileHandle | undefined;
  try {
    file = await open(draft, isPlain ? "wx+" : "w", existing?.mode).catch(failed);
    const result = await produce({ path, descriptor: file.fd, gzip, draft: isPlain ? draft : undefined });
    // Without this, a power cut after the rename could cost both the earlier result and the new one.
    if (existing?.isFile()) await file.datasync().catch(failed);
    await file.close().catch(failed);
    if (isPlain) await rename(draft, target).catch(failed);
    return result;
  } finally {
    await file?.close();
    if (isPlain) await endDraft(draft);
  }
}

/** Where links lead, also if nothing is there yet. As in a shell, the file is then made there, and the link stays. */
async function targetOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ELOOP") throw error;
    const next = await readlink(path).catch(() => undefined);
    return next === undefined ? path : targetOf(resolve(await realpath(dirname(path)), next));
  }
}

/** A rename asks only the folder. And root may write to anything, so the mode counts too. */
async function requireWritable(path: string, mode: number): Promise<void> {
  if ((mode & ANY_MAY_WRITE) === 0) throw new Error("the file is read-only");
  await access(path, constants.W_OK);
}

/** Gives the plain file at a path a second name that is still free, and returns that. Nothing if there is no such file. */
export async function keepBeside(path: string): Promise<string | undefined> {
  const existing = await stat(path).catch(() => undefined);
  if (!existing?.isFile() || existing.size === 0 || openDescriptorOf(path) !== undefined) return undefined;
  const target = await realpath(path);
  for (let number = 1; ; number++) {
    const name = `${path}.earlier${number > 1 ? `-${number}` : ""}`;
    try {
      // Not every file system has links.
      await link(target, name).catch(() => copyFile(target, name, constants.COPYFILE_EXCL));
      return name;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw fileError(name, "write", error);
    }
  }
}

/** Packs one piece of a file. Gzip members may follow each other, so pieces can be packed side by side. */
export function packed(text: Uint8Array): Uint8Array {
  // Loaded late, because every module adds to the start of each thread.
  const { gzipSync }: typeof import("node:zlib") = createRequire(import.meta.url)("node:zlib");
  // Level 3 is several times as fast as the default, for files about a tenth larger.
  return gzipSync(text, { level: 3 });
}

export function append({ path, descriptor }: Output, bytes: Uint8Array): void {
  try {
    for (let at = 0; at < bytes.length; ) at += whenReady(() => writeSync(descriptor, bytes, at));
  } catch (error) {
    throw fileError(path, "write", error);
  }
}

/** Gzipped, if the output is. */
export function appendPacked(output: Output, bytes: Uint8Array): void {
  append(output, output.gzip ? packed(bytes) : bytes);
}

/** Between pauses, in which the caller's event loop and signal get their turn. */
export const ITEMS_PER_SLICE = 1 << 15;
/** Counted in characters, since one line may hold a whole row of the grid. */
const TEXT_PER_SLICE = 1 << 20;

/** The lines have one character per byte. */
export async function writeLines(output: Output, lines: Iterable<string>, signal?: AbortSignal): Promise<void> {
  let slice = "";
  const flush = async (): Promise<void> => {
    appendPacked(output, Buffer.from(slice, "latin1"));
    slice = "";
    await pause(signal);
  };
  for (const line of lines) {
    slice += `${line}\n`;
    if (slice.length >= TEXT_PER_SLICE) await flush();
  }
  await flush();
}

export async function pause(signal?: AbortSignal): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}
