// Compiles AssemblyScript to WebAssembly.
import asc from "assemblyscript/asc";

/** The memory is the one that base/kernel-memory.ts makes. */
const FLAGS = [
  ...["--optimizeLevel", "3", "--shrinkLevel", "0", "--runtime", "stub", "--noAssert"],
  ...["--enable", "threads", "--importMemory", "--sharedMemory", "--noExportMemory"],
  ...["--initialMemory", "2", "--maximumMemory", "65536"],
];

export async function buildKernels(entry = "src/kernels/index.ts", output = "dist/kernels.wasm") {
  const { error, stderr } = await asc.main([
    entry,
    "--outFile",
    output,
    ...FLAGS,
    ...(process.env.ASC?.split(" ") ?? []),
  ]);
  if (error) throw new Error(`the kernels do not compile:\n${stderr}`);
}
