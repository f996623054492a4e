// Runs the same command in a Node that has the flags which this one lacks. Those can only be given at its start.
import { spawn } from "node:child_process";
import { describeAddressLimit, missingNodeFlags } from "../base/address-space.js";
import { removeOpenDrafts } from "../formats/files/drafts.js";
import { EXIT_FAILURE } from "./exit-status.js";

const PASSED_ON = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How Node ends when it cannot reserve memory for itself. */
const CRASHES = ["SIGABRT", "SIGTRAP", "SIGILL", "SIGSEGV"];

export function relaunch(): void {
  // By way of the environment, so that the processes that it starts get them too.
  process.env.NODE_OPTIONS = [process.env.NODE_OPTIONS ?? "", ...missingNodeFlags()].join(" ").trim();
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: [...inheritedFiles(), "ipc"],
    env: { ...process.env, VIADUCT_RELAUNCHED: "1" },
  });
  for (const name of PASSED_ON) process.on(name, () => child.kill(name));
  const fail = (): void => {
    process.stderr.write(`viaduct: ${describeAddressLimit()}\n`);
    process.exitCode = EXIT_FAILURE;
  };
  child.on("error", fail).on("exit", (code, signal) => {
    for (const name of PASSED_ON) process.removeAllListeners(name);
    if (!signal) process.exitCode = code ?? EXIT_FAILURE;
    else if (CRASHES.includes(signal)) fail();
    else process.kill(process.pid, signal);
  });
}

/** For the relaunched process. SIGKILL cannot be passed on, but it closes the channel between the two. */
export function endWithLauncher(): void {
  delete process.env.VIADUCT_RELAUNCHED;
  const end = (): void => {
    removeOpenDrafts();
    process.kill(process.pid, "SIGKILL");
  };
  if (process.connected === false) end();
  process.on("disconnect", end);
  process.channel?.unref();
}

/** The standard three, and those that the arguments name, as a shell's `<(...)` does. */
function inheritedFiles(): (number | "ignore")[] {
  const named = process.argv.flatMap((text) => /\/fd\/(\d{1,4})$/.exec(text)?.[1] ?? []).map(Number);
  return Array.from({ length: Math.max(2, ...named) + 1 }, (_, file) =>
    file <= 2 || named.includes(file) ? file : "ignore",
  );
}
