// How many threads a run takes if it is not told.

import { addressLimit } from "../base/address-space.js";
import { MAX_THREADS, usableCores } from "../base/cores.js";
import { machineMemory } from "../design/size-problem.js";

/** Each thread shortens the work by its share, and adds a few milliseconds. So the best count grows with the work's root. */
const PINS_PER_SQUARED_THREAD = 400;

/** Threads may take half of a limited address space, beside Node's own. Each has a stack, compiled code and its own `malloc` arena. */
const ADDRESS_SPACE = { share: 1 / 2, forNode: 1.5 * 2 ** 30, perThread: 0.25 * 2 ** 30 };
/** And a quarter of the memory. */
const MEMORY = { share: 1 / 4, perThread: 16 * 2 ** 20 };

export interface Machine {
  readonly cores: number;
  readonly memory: number;
  readonly addressSpace: number;
}

export interface ThreadChoice {
  readonly threads: number;
  /** If a limit other than the cores keeps them fewer than the design repays. */
  readonly warning?: string;
}

export function thisMachine(): Machine {
  return { cores: usableCores(), memory: machineMemory(), addressSpace: addressLimit() };
}

export function chooseThreads(pins: number, { cores, memory, addressSpace }: Machine): ThreadChoice {
  const wanted = Math.max(1, Math.min(MAX_THREADS, cores, Math.floor(Math.sqrt(pins / PINS_PER_SQUARED_THREAD))));
  const byAddresses = (ADDRESS_SPACE.share * addressSpace - ADDRESS_SPACE.forNode) / ADDRESS_SPACE.perThread;
  const byMemory = (MEMORY.share * memory) / MEMORY.perThread;
  const threads = Math.max(1, Math.floor(Math.min(wanted, byAddresses, byMemory)));
  if (threads === wanted) return { threads };
  const gibibytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GiB`;
  const limit =
    byAddresses < byMemory
      ? `the address space is limited to ${gibibytes(addressSpace)} (ulimit -v)`
      : `the memory is limited to ${gibibytes(memory)}`;
  return { threads, warning: `the run takes ${threads} of the ${wanted} threads that it could use, since ${limit}` };
}
