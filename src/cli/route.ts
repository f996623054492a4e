import { type Command, Option } from "commander";
import { route } from "../api/api.js";
import type { RouteOptions } from "../api/options.js";
import { toSeconds } from "../options/option-text.js";
import { METHODS, STEINER_METHODS } from "../options/settings.js";
import { addDesign } from "./design-flags.js";
import {
  antColonyFlag,
  congestionFlag,
  constraintsFlag,
  effortFlag,
  jsonFlag,
  numberFlag,
  objectiveFlag,
  outputFlag,
  parsedFlag,
  pngFlag,
  regionsFlag,
  scheduleFlag,
  seedFlag,
  threadsFlag,
} from "./flags.js";
import { type ReportFlags, supervise } from "./supervise.js";

type Flags = Omit<RouteOptions, "design"> & ReportFlags;

export function addRouteCommand(program: Command): Command {
  return addDesign(program.command("route"))
    .description("route a design")
    .addOption(outputFlag("routes"))
    .addOption(threadsFlag())
    .addOption(effortFlag())
    .addOption(scheduleFlag())
    .addOption(regionsFlag())
    .addOption(
      numberFlag("--via-cost <n>", "what a via costs, in tile edges of wire (default: 1, or by an ISPD 2024 design)"),
    )
    .addOption(seedFlag())
    .addOption(
      new Option("--method <name>", "lp rounds a linear program, for two-pin nets (default: negotiated)").choices(
        METHODS,
      ),
    )
    .addOption(new Option("--steiner <name>", "how the first trees are built").choices(STEINER_METHODS))
    .addOption(antColonyFlag())
    .addOption(constraintsFlag())
    .addOption(objectiveFlag())
    .option("--keep <file>", "an earlier result; its routes that are still valid stay as they are")
    .option("--release-kept", "let kept routes go where they leave others no room")
    .option("--checkpoint <folder>", "save the run's state there now and then")
    .addOption(
      parsedFlag(
        "--checkpoint-interval <time>",
        "the least time between two (default: under 5% of the run)",
        toSeconds,
      ),
    )
    .option("--resume", "go on from the last checkpoint; the result is that of an unbroken run")
    .addOption(
      parsedFlag("--time-limit <time>", "stop after such as 90s, 20m or 2h, and write the best so far", toSeconds),
    )
    .option("--report <file>", "write an HTML report with heat maps")
    .addOption(pngFlag())
    .addOption(congestionFlag())
    .addOption(jsonFlag())
    .action((design: string, flags: Flags) =>
      supervise((control) => route({ design, ...flags, ...control }), flags.output, flags, { canStopEarly: true }),
    );
}
