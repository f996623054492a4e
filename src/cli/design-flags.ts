import { type Command, Option } from "commander";
import { toCut, toTile } from "../options/option-text.js";
import { listFlag, numberFlag, parsedFlag } from "./flags.js";

/** Adds the design's argument, and the flags that say how to read and change it. */
export function addDesign(command: Command): Command {
  const options = [
    listFlag("--lef <file>", "for DEF: the technology, and each cell library", String),
    new Option("--placement <file>", "for Bookshelf: a .pl to read in place of the listed one"),
    new Option("--net-file <file>", "for ISPD 2024: the nets (default: the .net beside the .cap)"),
    parsedFlag("--tile <size>", "for DEF, and Bookshelf with no .route: 5700 or 32x40, in layout units", toTile),
    new Option("--stack <layers>", "for Bookshelf with no .route: directions and tracks per tile, such as H0,V10,H12"),
    new Option("--layer-range <range>", "the layers for wires, such as met1-met5 or 2-6"),
    new Option("--clock-layer-range <range>", "the same for clock nets (default: the layer range)"),
    listFlag("--clock-nets <name>", "clock nets, beside those that the DEF marks; * stands for any text", String),
    listFlag("--cut <cut>", "capacity to take away: 0.3, met2-met3=0.5 or met2=1@left,bottom,right,top", toCut),
    numberFlag("--macro-halo <tiles>", "clear this many tiles around macros, on the layers that they obstruct"),
    numberFlag("--max-fanout <n>", "skip nets with more pins than this beside the driver"),
  ];
  command.argument("<design>", "ISPD 2008, Labyrinth, a Bookshelf .aux, DEF, or an ISPD 2024 .cap; plain or gzipped");
  for (const option of options) command.addOption(option.helpGroup("Design:"));
  return command;
}
