// Compiles src/ into a fresh dist/, so that no file of a renamed module lingers in a package.
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, relative, resolve } from "node:path";
import { rollup } from "rollup";
import { buildKernels } from "./build-kernels.mjs";

/** Packages that are ES modules only, which CommonJS cannot load before Node 20.19. They are installed too, with their licences. */
const BUNDLED_PACKAGES = ["flatbush", "flatqueue"];

rmSync("dist", { recursive: true, force: true });
// First, because the rest is compiled against the types that it writes.
await buildKernels({ keepsNames: process.argv.includes("--names") });
// The pages' script has a project of its own, so that no other file can use the browser's globals.
const { status } = spawnSync("tsc && tsc -p src/report/browser", { stdio: "inherit", shell: true });
if (status !== 0) process.exit(1);

// Each thread would otherwise spend a tenth of a second finding its modules. As CommonJS, a bundle needs no loader either.
await bundle("coordinator/coordinator", "cjs");
await bundle("runtime/worker", "cjs");
await bundle("cli/main", "js", "cli/program");
await bundle("bench/trial-process", "js", "api/route-run");
chmodSync("dist/cli/main.js", 0o755);

/** Rollup keeps constants constant, which hot loops need. What the entry always imports late, `second`, is one more file. */
async function bundle(entry, extension, second) {
  const [dir, name] = [resolve("dist", dirname(entry)), basename(entry)];
  const isCommonJs = extension === "cjs";
  const ownUrl = isCommonJs ? 'require("node:url").pathToFileURL(__filename)' : "import.meta.url";
  // A module finds its files from where it was before.
  const resolveImportMeta = (_property, { moduleId }) =>
    `new URL(${JSON.stringify(relative(dir, moduleId))}, ${ownUrl}).href`;
  const resolveId = (id, importer) => (BUNDLED_PACKAGES.includes(id) ? createRequire(importer).resolve(id) : null);
  const modules = await rollup({
    input: resolve(dir, `${name}.js`),
    external: (id, _importer, isResolved) => !isResolved && !id.startsWith(".") && !BUNDLED_PACKAGES.includes(id),
    preserveEntrySignatures: "allow-extension",
    treeshake: { moduleSideEffects: "no-external" },
    plugins: [{ name: "places of modules", resolveId, resolveImportMeta }],
  });
  await modules.write({
    dir,
    format: isCommonJs ? "cjs" : "es",
    entryFileNames: `${name}.${extension}`,
    chunkFileNames: `${name}.[name].${extension}`,
    minifyInternalExports: false,
    exports: "named",
    manualChunks: second && chunksFor([entry, second].map((path) => resolve("dist", `${path}.js`))),
  });
}

/** Puts a module with the first of these that imports it at once. Rollup would make a file for each set of late importers. */
function chunksFor([first, second]) {
  const chunkOf = new Map();
  const claim = (id, chunk, getModuleInfo) => {
    if (chunkOf.has(id)) return;
    chunkOf.set(id, chunk);
    for (const imported of getModuleInfo(id).importedIds) claim(imported, chunk, getModuleInfo);
  };
  return (id, { getModuleInfo }) => {
    claim(first, "start", getModuleInfo);
    claim(second, basename(second, ".js"), getModuleInfo);
    return id === first ? undefined : chunkOf.get(id);
  };
}
