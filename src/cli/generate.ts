import type { Command } from "commander";
import type { GenerateOptions } from "../generate/generate.js";
import { grouped, printable } from "../report/text.js";
import { jsonFlag, numberFlag, outputFlag } from "./flags.js";
import { untilSignalled } from "./supervise.js";
import { printSummary } from "./terminal.js";

export function addGenerateCommand(program: Command): Command {
  return program
    .command("generate")
    .description("write a seeded design of any size")
    .addOption(outputFlag("design"))
    .option("--format <name>", "ispd2008, ispd2024 or bookshelf (default: by a name's .cap or .aux, or else ispd2008)")
    .addOption(numberFlag("--nets <n>", "number of nets").makeOptionMandatory())
    .addOption(numberFlag("--layers <n>", "number of layers (default: 6)"))
    .addOption(numberFlag("--width <gcells>", "width of the grid (default: to suit the nets)"))
    .addOption(numberFlag("--height <gcells>", "height of the grid (default: to suit the nets)"))
    .addOption(
      numberFlag("--macros <n>", "blocks that take the tracks of the lower layers (default: to suit the grid)"),
    )
    .addOption(numberFlag("--long-nets <share>", "share of the nets that may span the die (default: 0.02)"))
    .addOption(numberFlag("--utilization <share>", "estimated demand over capacity, where it is busy (default: 0.7)"))
    .addOption(numberFlag("--seed <n>", "the same options and seed give the same file (default: 1)"))
    .addOption(jsonFlag())
    .action(async ({ json, ...flags }: GenerateOptions & { readonly json?: boolean }) => {
      const { generate } = await import("../generate/generate.js");
      const made = await untilSignalled((signal) => generate({ ...flags, signal }));
      const { nets, pins, width, height, layers } = made;
      const text = `${printable(flags.output)}: ${grouped(nets)} nets, ${grouped(pins)} pins, ${width} x ${height} GCells, ${layers} layers`;
      printSummary(made, json, `${text}\n`);
    });
}
