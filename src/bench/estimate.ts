// Estimates how long a run would take with a core for each thread. Its real threads share one core, and are watched from
// another. Processor time during which so many were runnable would have been spread over as many cores. So starting the
// threads, compiling, messages and waiting all count. What the cores would cost each other in memory traffic does not.

import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import type { Stage } from "../runtime/progress.js";
import { allowedCores } from "./machine.js";
import { ThreadSampler } from "./thread-sampler.js";
import { runTrial, type Trial } from "./trial.js";
import type { TrialRequest } from "./trial-process.js";

export interface EstimatedTime {
  seconds: number;
  cpuSeconds: number;
  /** Those in which at most one thread was runnable. */
  aloneSeconds: number;
}

export interface Estimate {
  readonly trial: Trial;
  /** What is in no stage is start-up and exit. */
  readonly byStage: ReadonlyMap<Stage | undefined, EstimatedTime>;
  readonly seconds: number;
}

const SAMPLE_MILLISECONDS = 0.5;
/** The kernel lets a thread run for milliseconds, longer than most steps of a round, unless something else wakes up on its core. */
const INTERRUPTER = `const cell = new Int32Array(new SharedArrayBuffer(4));
  for (const parent = process.ppid; process.ppid === parent; ) Atomics.wait(cell, 0, 0, 0.2);`;

function launcher(): string[] {
  return ["taskset", "--cpu-list", String(allowedCores()[0])];
}

/** It needs Linux, `taskset` and two cores. */
export function canEstimate(): boolean {
  const [command, ...words] = launcher();
  return (
    allowedCores().length > 1 &&
    existsSync("/proc/self/schedstat") &&
    spawnSync(command, [...words, "true"]).status === 0
  );
}

export async function estimate(request: TrialRequest, cores: number, signal: AbortSignal): Promise<Estimate> {
  const [command, ...words] = launcher();
  const interrupter = spawn(command, [...words, process.execPath, "--eval", INTERRUPTER], { stdio: "ignore" });
  const clock = new EstimatedClock(cores);
  let watched: Promise<void> | undefined;
  try {
    const trial = await runTrial(request, signal, {
      launcher: launcher(),
      onStart(child) {
        watched = watch(child, clock);
      },
      onStage: (stage) => clock.turnTo(stage),
    });
    return {
      trial,
      byStage: clock.byStage,
      seconds: [...clock.byStage.values()].reduce((sum, { seconds }) => sum + seconds, 0),
    };
  } finally {
    interrupter.kill();
    await watched;
  }
}

async function watch(child: ChildProcess, clock: EstimatedClock): Promise<void> {
  const sampler = new ThreadSampler(child.pid ?? 0);
  const never = new Int32Array(new SharedArrayBuffer(4));
  for (
    let last = performance.now();
    child.pid && child.exitCode === null && child.signalCode === null;
    await setImmediate()
  ) {
    Atomics.wait(never, 0, 0, SAMPLE_MILLISECONDS);
    const [sample, now] = [sampler.sample(), performance.now()];
    clock.advance(sample.runnable, sample.cpuSeconds, (now - last) / 1000);
    last = now;
  }
  sampler.close();
}

/** Turns samples into the time on so many cores. */
export class EstimatedClock {
  readonly byStage = new Map<Stage | undefined, EstimatedTime>();
  private time: EstimatedTime;
  /** The runnable threads of the samples whose processor time the kernel has not reported yet. */
  private readonly pending: number[] = [];

  constructor(private readonly cores: number) {
    this.time = this.turnTo(undefined);
  }

  turnTo(stage: Stage | undefined): EstimatedTime {
    this.time = this.byStage.get(stage) ?? { seconds: 0, cpuSeconds: 0, aloneSeconds: 0 };
    this.byStage.set(stage, this.time);
    return this.time;
  }

  /** By a sample, with the processor time and the real time since the last. */
  advance(runnable: number, cpuSeconds: number, realSeconds: number): void {
    const { time, pending } = this;
    if (runnable > 0) pending.push(runnable);
    else {
      // Waiting for a disk takes as long on any number of cores.
      const waited = Math.max(0, realSeconds - cpuSeconds);
      time.seconds += waited;
      time.aloneSeconds += waited;
    }
    if (cpuSeconds <= 0) return;
    const counts = pending.length > 0 ? pending.splice(0) : [1];
    time.cpuSeconds += cpuSeconds;
    for (const count of counts) {
      time.seconds += cpuSeconds / counts.length / Math.min(count, this.cores);
      if (count === 1) time.aloneSeconds += cpuSeconds / counts.length;
    }
  }
}
