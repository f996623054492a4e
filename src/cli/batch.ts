import type { Command } from "commander";
import { toMegabytes } from "../options/option-text.js";
import type { BatchFlags } from "./batch-actions.js";
import { addConfigFlag } from "./config.js";
import { jsonFlag, numberFlag, parsedFlag } from "./flags.js";

/** Loaded late, because every module adds to the start-up of `route`. */
const actions = (): Promise<typeof import("./batch-actions.js")> => import("./batch-actions.js");

export function addBatchCommand(program: Command): void {
  const batch = program.command("batch").description("run the jobs of a manifest, or show how they stand");
  const run = batch
    .command("run", { isDefault: true })
    .description("run or resume a manifest's jobs; the word run may be left out")
    .argument("<manifest>", "a YAML file of designs and options")
    .option("--out <folder>", "where the results go; needed for all but a dry run")
    .option("--dry-run", "list the jobs, and run none")
    .addOption(numberFlag("--cores <n>", "cores that the jobs share (default: the manifest's, or all)"))
    .addOption(
      parsedFlag(
        "--memory <size>",
        "memory that they share, such as 64G (default: the manifest's, or 80% of all)",
        toMegabytes,
      ),
    )
    .option("--slurm", "submit the jobs to Slurm; the folder and this program must be shared with its nodes")
    .option("--partition <name>", "for Slurm")
    .option("--account <name>", "for Slurm")
    .option("--wait", "for Slurm: return only when the jobs have ended")
    .addOption(jsonFlag())
    .action(async (manifest: string, flags: BatchFlags) => (await actions()).runManifest(manifest, flags));
  addConfigFlag(run);
  batch
    .command("status")
    .description("show how the jobs of a batch stand")
    .argument("<folder>", "the batch's --out")
    .addOption(jsonFlag())
    .action(async (folder: string, { json }: BatchFlags) => (await actions()).showStatus(folder, json));
}
