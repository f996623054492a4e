// Runs the user's timer, and leaves neither a process nor a file of it behind.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError } from "../base/input-error.js";
import { shellArguments } from "../base/shell.js";
import { fileError } from "../formats/files/file-error.js";
import { type StopFlag, stopReason } from "./stop-flag.js";

const POLL_MILLISECONDS = 50;
const KEPT_CHARACTERS = 600;
/** Its input closes when this thread ends, even by a signal that cannot be caught. It is told the timer's process group first. */
const GUARD = 'read -r group; read -r _; [ -z "$group" ] || kill -KILL "-$group"; rm -rf "$1"';

/** One call of a timer, with a folder for its two files. */
export class TimerCall {
  readonly spef: string;
  readonly slacks: string;
  /** The lines in which it has complained of the SPEF. */
  readonly complaints: string[] = [];
  private readonly guard: ChildProcess;
  private output = "";

  static async with<T>(work: (call: TimerCall) => Promise<T>): Promise<T> {
    const folder = await mkdtemp(resolve(tmpdir(), "viaduct-timer-")).catch((error) => {
      throw fileError(tmpdir(), "write", error);
    });
    const call = new TimerCall(folder);
    try {
      return await work(call);
    } finally {
      call.guard.kill("SIGKILL");
      await rm(folder, { recursive: true, force: true });
    }
  }

  private constructor(folder: string) {
    this.spef = join(folder, "routes.spef");
    this.slacks = join(folder, "slacks.txt");
    this.guard = spawn("/bin/sh", ["-c", GUARD, "sh", folder], { detached: true, stdio: ["pipe", "ignore", "ignore"] });
    this.guard.on("error", () => undefined).stdin?.on("error", () => undefined);
  }

  /** False if the run is asked to stop first. */
  async run(command: string, mostSeconds: number, stop: StopFlag | undefined): Promise<boolean> {
    const { spef, slacks } = this;
    const deadline = performance.now() + 1000 * mostSeconds;
    // A process group of its own, so that all that the shell starts can be ended.
    const child = spawn("/bin/sh", shellArguments(command, { spef, slacks }), {
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    await once(child, "spawn").catch((error: Error) => this.fail(`could not be started (${error.message})`));
    this.guard.stdin?.write(`${child.pid}\n`);
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => this.hear(text));
    const closed = once(child, "close");
    const isRunning = (): boolean => child.exitCode === null && child.signalCode === null;
    const isStopped = (): boolean => stop !== undefined && stopReason(stop) !== undefined;
    while (isRunning() && !isStopped() && performance.now() < deadline)
      await Promise.race([closed, setTimeout(POLL_MILLISECONDS)]);
    const hasEnded = !isRunning();
    endGroup(child);
    await Promise.race([closed, setTimeout(10 * POLL_MILLISECONDS)]);
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    if (!hasEnded && isStopped()) return false;
    if (!hasEnded) this.fail(`was ended after ${mostSeconds} s; --timer-limit gives it longer`);
    if (child.exitCode !== 0) this.fail(`ended with ${child.signalCode ?? `status ${child.exitCode}`}`);
    return true;
  }

  fail(what: string): never {
    const said = this.output.trim().replace(/\s*\n\s*/g, " | ");
    throw new InputError(`the timer ${what}${said ? `; its last words were: ${said}` : ""}`);
  }

  private hear(text: string): void {
    const lines = (this.output.slice(this.output.lastIndexOf("\n") + 1) + text).split("\n").slice(0, -1);
    for (const line of lines)
      if (/warning|error/i.test(line) && line.includes("routes.spef"))
        this.complaints.push(line.replace(this.spef, "the SPEF"));
    this.output = (this.output + text).slice(-KEPT_CHARACTERS);
  }
}

function endGroup({ pid }: ChildProcess): void {
  try {
    if (pid) process.kill(-pid, "SIGKILL");
  } catch {
    // All of it has ended.
  }
}
