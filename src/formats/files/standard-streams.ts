// Paths that stand for files which the process has open already. Those are used as they are: to open one again would lose a
// log's earlier lines, and fails for a socket.
import { closeSync, constants, fstatSync, openSync, statSync } from "node:fs";

export const STANDARD_INPUT = "/dev/stdin";
export const STANDARD_OUTPUT = "/dev/stdout";

const BY_NAME: Record<string, number> = { [STANDARD_INPUT]: 0, [STANDARD_OUTPUT]: 1, "/dev/stderr": 2 };
/** The first is short, since a busy pipe fills at once. */
const RETRY_MILLISECONDS = { first: 0.03, most: 2 };

/** Also for any other path to the file or pipe that is standard output. */
export function openDescriptorOf(path: string): number | undefined {
  const numbered = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path);
  if (numbered) return Number(numbered[1]);
  if (Object.hasOwn(BY_NAME, path)) return BY_NAME[path];
  try {
    const [file, standard] = [statSync(path, { bigint: true }), fstatSync(1, { bigint: true })];
    return !file.isCharacterDevice() && file.ino > 0 && file.ino === standard.ino && file.dev === standard.dev
      ? 1
      : undefined;
  } catch {
    return undefined;
  }
}

/** A thread cannot be ended while it waits in a read, so on Linux a pipe is opened again as one that does not block. */
export function openForReading(path: string): number {
  const file = openSync(path, "r");
  if (process.platform !== "linux" || !fstatSync(file).isFIFO()) return file;
  try {
    const again = openSync(`/proc/self/fd/${file}`, constants.O_RDONLY | constants.O_NONBLOCK);
    closeSync(file);
    return again;
  } catch {
    return file;
  }
}

/** Repeats a read or a write until a pipe that does not block is ready for it. */
export function whenReady(transfer: () => number): number {
  for (let pause = RETRY_MILLISECONDS.first; ; pause = Math.min(2 * pause, RETRY_MILLISECONDS.most)) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
