import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stringify } from "yaml";
import { readManifest } from "../../src/batch/manifest.ts";
import { run, start } from "./processes.js";
import { filesWith } from "./reading.js";

/** A manifest beside the given files, and a folder for its results. */
export function newBatch(manifest, files = {}, outName = "out") {
  const paths = filesWith({ ...files, "batch.yaml": stringify(manifest) });
  const out = join(dirname(paths["batch.yaml"]), outName);
  const args = (flags) => ["batch", paths["batch.yaml"], "--out", out, ...flags];
  const idOf = (name) => readManifest(paths["batch.yaml"]).jobs.find((job) => job.name === name).id;
  return {
    paths,
    out,
    idOf,
    start: (flags = [], options) => start(args(flags), options),
    run: (flags = [], options) => run(args(flags), options),
    file: (name, file) => join(out, "jobs", idOf(name), file),
    jobs: () => byName(readFileSync(join(out, "summary.json"), "utf8")),
    status: async () => byName((await run(["batch", "status", out, "--json"])).stdout),
  };
}

const byName = (json) => Object.fromEntries(JSON.parse(json).jobs.map((job) => [job.name, job]));

/** Text that HTML, a spreadsheet, a shell, a path or an sbatch script would act on. */
export const HOSTILE_NAMES = [
  "</script><img/src=x/onerror=alert(1)>",
  '=HYPERLINK("x")',
  "../../up",
  "'; touch made; $(touch made) `touch made`",
  "a\n#SBATCH --partition=none",
  "$x^2$ <b>größe</b> %j",
];
