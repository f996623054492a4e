// Every thread compiles the JavaScript for itself. On a small design that takes longer than the routing.
import { setFlagsFromString } from "node:v8";
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

const OWNS_PROCESS = "viaduct owns the process";
/** From here on, more inlining is worth its time. */
const MANY_NETS_PER_THREAD = 50_000;

/** V8's flags hold for a whole process, so they are left alone in one that only uses the library. Call it before any thread starts. */
export function claimProcess(): void {
  setEnvironmentData(OWNS_PROCESS, true);
}

/**
 * Has the compiler unroll and inline less: the hot loops are WebAssembly, so that does not repay its time.
 * Call it once the threads have started. With other flags, Node cannot use its own precompiled modules.
 */
export function fitCompilerTo(netsPerThread: number): void {
  if (!getEnvironmentData(OWNS_PROCESS)) return;
  const inlinedBytes = netsPerThread < MANY_NETS_PER_THREAD ? 200 : 450;
  setFlagsFromString(`--no-turbo-loop-peeling --max-inlined-bytecode-size-cumulative=${inlinedBytes}`);
}

/**
 * Has the kernels that `compile` makes optimised at once, in the background. Otherwise each function waits until it has run
 * for a while, and with many threads its first calls, which stay slow to their end, are much of the run.
 */
export function withEagerOptimisation(compile: () => void): void {
  const isOwned = getEnvironmentData(OWNS_PROCESS);
  if (isOwned) setFlagsFromString("--no-wasm-lazy-compilation --no-wasm-dynamic-tiering");
  compile();
  if (isOwned) setFlagsFromString("--wasm-lazy-compilation --wasm-dynamic-tiering");
}
