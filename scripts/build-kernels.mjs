// Compiles the programs in src/kernels to WebAssembly, and writes TypeScript's view of them.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { Declarations, generatedFiles } from "./kernel-types.mjs";

const PROGRAMS = ["board", "records", "read", "router", "cuts", "check", "print"];

/** The memory and the table are those that src/wasm makes. */
const FLAGS = [
  ...["--optimizeLevel", "3", "--shrinkLevel", "0", "--runtime", "stub", "--noAssert", "--enable", "threads,simd"],
  ...["--importMemory", "--sharedMemory", "--noExportMemory", "--initialMemory", "1", "--maximumMemory", "65536"],
  ...["--importTable", "--disableWarning", "112"],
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

/** Returns the binary and the compiler's program. `keepsNames` is for a profiler. */
export async function compileKernels(entry, { keepsNames = false } = {}) {
  const compiled = {};
  const flags = [...FLAGS, ...(keepsNames ? ["--debug"] : [])];
  const { error, stderr } = await asc.main([entry, "--outFile", "out.wasm", ...flags], {
    transforms: [{ afterInitialize: (program) => void Object.assign(compiled, { program }) }],
    writeFile: (_name, binary) => void Object.assign(compiled, { binary }),
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr}`);
  return compiled;
}

/** Node 20 inlines no WebAssembly, and the compiler only the smallest functions. This gains about 4% of a run. */
function inlineMore(name, binary) {
  const module = binaryen.readBinary(binary);
  // Each new instance would write them over the start of a heap that is in use.
  if (module.getNumDataSegments() > 0) throw new Error(`${name} has static data, such as a string or an array literal`);
  module.setFeatures(FEATURES.reduce((all, feature) => all | binaryen.Features[feature], 0));
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  binaryen.setAlwaysInlineMaxSize(80);
  // The readers run for a moment only, and larger functions would be optimised too late for that.
  binaryen.setFlexibleInlineMaxSize(name === "read" ? 80 : 400);
  binaryen.setOneCallerInlineMaxSize(2000);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.optimize();
  const optimised = module.emitBinary();
  module.dispose();
  return optimised;
}

function write(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}

export async function buildKernels(options) {
  const declarations = new Declarations();
  declarations.add("layout", await compileKernels("src/kernels/layout.ts"));
  const programs = new Map();
  for (const name of PROGRAMS) {
    const compiled = await compileKernels(`src/kernels/${name}.ts`, options);
    programs.set(name, declarations.add(name, compiled));
    write(`dist/kernels/${name}.wasm`, inlineMore(name, compiled.binary));
  }
  for (const [name, text] of Object.entries(generatedFiles(declarations, programs)))
    write(`src/wasm/generated/${name}`, text);
}
