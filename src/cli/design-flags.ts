import type { Command } from "commander";
import { optionsIn } from "../options/option-values.js";
import { flagOf } from "./flags.js";

/** Adds the design's argument, and the flags that say how to read and change it. */
export function addDesign(command: Command): Command {
  command.argument("<design>", "ISPD 2008, Labyrinth, a Bookshelf .aux, DEF, or an ISPD 2024 .cap; plain or gzipped");
  for (const option of optionsIn("design")) command.addOption(flagOf(option).helpGroup("Design:"));
  return command;
}
