// Compiles AssemblyScript to WebAssembly.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

/** The memory is the one that base/kernel-memory.ts makes. */
const FLAGS = [
  ...["--optimizeLevel", "3", "--shrinkLevel", "0", "--runtime", "stub", "--noAssert", "--enable", "threads,simd"],
  ...["--importMemory", "--sharedMemory", "--noExportMemory", "--initialMemory", "2", "--maximumMemory", "65536"],
];

/** Binaryen's names for what those flags allow. */
const FEATURES = [
  "Atomics",
  "BulkMemory",
  "BulkMemoryOpt",
  "MutableGlobals",
  "NontrappingFPToInt",
  "SignExt",
  "SIMD128",
];

/** `keepsNames` is for a profiler. */
export async function compileKernels(entry, output, { keepsNames = false } = {}) {
  const { error, stderr } = await asc.main([entry, "--outFile", output, ...FLAGS, ...(keepsNames ? ["--debug"] : [])]);
  if (error) throw new Error(`${entry} does not compile:\n${stderr}`);
}

/** Node 20 inlines no WebAssembly, and the compiler only the smallest functions. This gains about 4% of a run. */
function inlineMore(path) {
  const module = binaryen.readBinary(readFileSync(path));
  module.setFeatures(FEATURES.reduce((all, name) => all | binaryen.Features[name], 0));
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  binaryen.setAlwaysInlineMaxSize(80);
  binaryen.setFlexibleInlineMaxSize(400);
  binaryen.setOneCallerInlineMaxSize(2000);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.optimize();
  writeFileSync(path, module.emitBinary());
  module.dispose();
}

export async function buildKernels(options) {
  for (const name of ["searches", "steiner"])
    await compileKernels(`src/kernels/${name}.ts`, `dist/kernels/${name}.wasm`, options);
  inlineMore("dist/kernels/searches.wasm");
}
