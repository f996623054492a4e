// Compiles AssemblyScript to WebAssembly.
import asc from "assemblyscript/asc";

/** The memory is the one that base/kernel-memory.ts makes. */
const FLAGS = [
  ...["--optimizeLevel", "3", "--shrinkLevel", "0", "--runtime", "stub", "--noAssert", "--enable", "threads,simd"],
  ...["--importMemory", "--sharedMemory", "--noExportMemory", "--initialMemory", "2", "--maximumMemory", "65536"],
];

/** `keepsNames` is for a profiler. */
export async function compileKernels(entry, output, { keepsNames = false } = {}) {
  const { error, stderr } = await asc.main([entry, "--outFile", output, ...FLAGS, ...(keepsNames ? ["--debug"] : [])]);
  if (error) throw new Error(`${entry} does not compile:\n${stderr}`);
}

export async function buildKernels(options) {
  for (const name of ["searches", "steiner"])
    await compileKernels(`src/kernels/${name}.ts`, `dist/kernels/${name}.wasm`, options);
}
