// Every thread compiles the JavaScript for itself. On a small design that takes longer than the routing.
import { setFlagsFromString } from "node:v8";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

const OWNS_PROCESS = "viaduct owns the process";
/** From here on, the few percent that full optimisation gains are worth its time. */
const LARGE_DESIGN_NETS = 100_000;

/** V8's flags hold for a whole process, so they are left alone in one that only uses the library. Call it before any thread starts. */
export function claimProcess(): void {
  setEnvironmentData(OWNS_PROCESS, true);
}

/** For a small design, has the compiler unroll and inline less. */
export function fitCompilerTo(netCount: number): void {
  if (netCount >= LARGE_DESIGN_NETS || !getEnvironmentData(OWNS_PROCESS)) return;
  setFlagsFromString("--no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=200");
}
