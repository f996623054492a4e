// A job runs graphs of steps. A step covers a range of items in tasks of equal size, which may run side by side once the
// steps before it are done. Threads take tasks only when they are ready, so any number of threads finishes any graph, and
// what is computed does not depend on that number.

export interface Step {
  /** Tells the job what to do with the items. */
  readonly kind: number;
  readonly from: number;
  readonly to: number;
  /** Items per task; all in one task if absent. */
  readonly chunk?: number;
  /** Earlier steps that must be done first. */
  readonly after?: readonly number[];
}

export function tasksIn({ from, to, chunk }: Step): number {
  return chunk === undefined ? 1 : Math.max(1, Math.ceil((to - from) / chunk));
}
