import { MAX_THREADS, usableCores } from "../../base/cores.js";
import { InputError } from "../../base/input-error.js";
import { requireWhole } from "../../base/requirements.js";
import type { Pool } from "../../parallel/pool.js";
import { Unsolvable } from "../model/unsolvable.js";
import type { SearchOptions } from "../options.js";
import type { Stop } from "./stop.js";
import type { TaskInput, TaskName, TaskOutcome, TaskResult } from "./tasks.js";
import type { Jobs } from "./worker.js";

/** Runs tasks. Results come in the order of the inputs, whichever thread made them. */
export abstract class TaskPool {
  async map<Name extends TaskName>(name: Name, inputs: readonly TaskInput<Name>[]): Promise<TaskResult<Name>[]> {
    return (await this.outcomes(name, inputs)).map((outcome) => {
      if ("badInput" in outcome) throw new InputError(outcome.badInput);
      if ("reason" in outcome) throw new Unsolvable(outcome.reason, outcome.infeasible);
      return outcome.result as TaskResult<Name>;
    });
  }

  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    return (await this.map(name, [input]))[0];
  }

  protected abstract outcomes(name: TaskName, inputs: readonly unknown[]): Promise<TaskOutcome[]>;
}

/** Starts its threads when it is first given work, and no more of them than that work can use. */
class ThreadTaskPool extends TaskPool {
  private pool: Pool<Jobs> | undefined;
  private size = 0;
  private isClosed = false;

  constructor(private readonly threads: number) {
    super();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.pool?.close();
  }

  protected override async outcomes(name: TaskName, inputs: readonly unknown[]): Promise<TaskOutcome[]> {
    const outcomes: TaskOutcome[] = [];
    if (inputs.length === 0) return outcomes;
    const pool = await this.poolOf(Math.min(this.threads, inputs.length));
    const shares = await pool.run(name, inputs, [{ kind: 0, from: 0, to: inputs.length, chunk: 1 }]);
    for (const [place, outcome] of shares.flat()) outcomes[place] = outcome;
    return outcomes;
  }

  private async poolOf(size: number): Promise<Pool<Jobs>> {
    if (this.pool && this.size >= size) return this.pool;
    const { Pool } = await import("../../parallel/pool.js");
    await this.pool?.close();
    if (this.isClosed) throw new Error("the threads have been stopped");
    this.size = size;
    this.pool = new Pool<Jobs>(new URL("./worker.js", import.meta.url), size);
    return this.pool;
  }
}

/** However the work ends, no thread is left when this settles. */
export async function withTaskPool<Result>(
  { threads = usableCores(), signal, stop: request }: SearchOptions & { readonly signal?: AbortSignal },
  stop: Stop,
  work: (pool: TaskPool) => Promise<Result>,
): Promise<Result> {
  requireWhole("threads", threads, 1, MAX_THREADS);
  signal?.throwIfAborted();
  const pool = new ThreadTaskPool(threads);
  const listening = new AbortController();
  const raiseFlag = (): number => Atomics.store(stop.flag, 0, 1);
  if (request?.aborted) raiseFlag();
  request?.addEventListener("abort", raiseFlag, { signal: listening.signal });
  try {
    return await new Promise<Result>((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason), { signal: listening.signal });
      work(pool).then(resolve, reject);
    });
  } finally {
    listening.abort();
    await pool.close();
  }
}
