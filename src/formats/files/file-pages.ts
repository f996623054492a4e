// One thread at a time can write to a file, and much of that time goes to getting memory for the file's pages: most of it in
// a virtual machine. But any number can read a hole in the file at once, which gets the same memory.

import { fstatSync, ftruncateSync, readSync, statfsSync } from "node:fs";
import { fileError } from "./file-error.js";
import type { Output } from "./output-file.js";

/** Those of ext4, XFS and overlays. On a network's file system, a read would be sent to the server. */
const LOCAL_FILE_SYSTEMS = [0xef53, 0x58465342, 0x794c7630];

/** One counter, which all threads share: the bytes that have been asked for. */
export type PagesAsked = BigInt64Array;

/** Makes an empty file one long hole. Nothing where that would not help, or cannot be done. */
export function openHole({ descriptor, gzip, draft }: Output, mostBytes: number): PagesAsked | undefined {
  try {
    if (gzip || draft === undefined || fstatSync(descriptor).size > 0) return undefined;
    if (!LOCAL_FILE_SYSTEMS.includes(statfsSync(draft).type)) return undefined;
    ftruncateSync(descriptor, mostBytes);
    return new BigInt64Array(new SharedArrayBuffer(BigInt64Array.BYTES_PER_ELEMENT));
  } catch {
    // Such as a limit on the size of files, which the text itself may well keep to.
    return undefined;
  }
}

let discarded: Buffer | undefined;

/** Call it for each piece of text, some time before that is written. */
export function askForPages({ descriptor }: Output, asked: PagesAsked, bytes: number): void {
  const start = Number(Atomics.add(asked, 0, BigInt(bytes)));
  discarded ??= Buffer.allocUnsafe(1 << 15);
  try {
    for (let done = 0; done < bytes; done += discarded.length)
      readSync(descriptor, discarded, 0, discarded.length, start + done);
  } catch {
    // The write will tell if the file is out of order.
  }
}

/** Once all is written: cuts off the rest of the hole. */
export function closeHole({ path, descriptor }: Output, asked: PagesAsked): void {
  try {
    ftruncateSync(descriptor, Number(asked[0]));
  } catch (error) {
    throw fileError(path, "write", error);
  }
}
