// Reads from Linux how many threads of another process want to run, and how long they have run.

import { closeSync, openSync, readdirSync, readSync } from "node:fs";

interface FollowedThread {
  readonly state: number;
  readonly schedule: number;
  nanoseconds: number;
}

const RUNNABLE = "R".charCodeAt(0);
const CLOSING_BRACKET = ")".charCodeAt(0);

export class ThreadSampler {
  private readonly threads = new Map<string, FollowedThread>();
  private readonly buffer = Buffer.alloc(128);

  constructor(private readonly pid: number) {}

  /** `cpuSeconds` are those since the last sample. */
  sample(): { runnable: number; cpuSeconds: number } {
    let [runnable, nanoseconds] = [0, 0];
    try {
      for (const id of readdirSync(`/proc/${this.pid}/task`)) if (!this.threads.has(id)) this.follow(id);
    } catch {
      // The process or the thread has just ended.
    }
    for (const [id, thread] of this.threads) {
      try {
        const line = this.read(thread.state);
        // The state follows the thread's name, which is in brackets.
        if (line[line.lastIndexOf(CLOSING_BRACKET) + 2] === RUNNABLE) runnable++;
        const total = Number.parseInt(this.read(thread.schedule).toString("latin1"), 10);
        nanoseconds += total - thread.nanoseconds;
        thread.nanoseconds = total;
      } catch {
        this.forget(id);
      }
    }
    return { runnable, cpuSeconds: nanoseconds / 1e9 };
  }

  close(): void {
    for (const id of [...this.threads.keys()]) this.forget(id);
  }

  private follow(id: string): void {
    const [state, schedule] = ["stat", "schedstat"].map((name) =>
      openSync(`/proc/${this.pid}/task/${id}/${name}`, "r"),
    );
    this.threads.set(id, { state, schedule, nanoseconds: 0 });
  }

  private forget(id: string): void {
    const thread = this.threads.get(id);
    for (const file of thread ? [thread.state, thread.schedule] : []) closeSync(file);
    this.threads.delete(id);
  }

  private read(file: number): Buffer {
    return this.buffer.subarray(0, readSync(file, this.buffer, 0, this.buffer.length, 0));
  }
}
