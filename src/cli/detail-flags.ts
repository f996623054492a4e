import { type Command, Option } from "commander";
import { InputError } from "../base/input-error.js";
import { MODELS, type Obstacle } from "../detail/model/region.js";
import { toNumber, toSeconds } from "../options/option-text.js";
import { effortFlag, jsonFlag, listFlag, numberFlag, parsedFlag, seedFlag } from "./flags.js";

/** Adds the problem's argument, the rules that bind its layers, and the drawing. */
export function addProblem(command: Command, layersByDefault: string): Command {
  command.argument("<problem>", "a channel (.txt), a switchbox (.sb) or a pin list (.pins); plain or gzipped");
  return addRules(command.option("--svg <file>", "write a drawing"), [
    numberFlag("--layers <n>", `number of layers (default: ${layersByDefault})`),
    new Option("--directions <letters>", "H, V or B (both ways) for each layer, such as HVH (default: all B)"),
    listFlag("--obstacle <box>", "points that no wire may use: LEFT,BOTTOM,RIGHT,TOP[,LAYER]", toObstacle),
    numberFlag("--pin-layer <n>", "the only layer that reaches the pins around a channel or a switchbox"),
    new Option("--adjacent-vias", "let no via pass through a layer"),
  ]);
}

/** Those that bind where wires lie. */
export function addWireRules(command: Command): Command {
  return addRules(command, [
    new Option("--model <name>", "what nets may share (default: layered)").choices(MODELS),
    listFlag("--net-width <net=tracks>", "the tracks that a net's horizontal wires cover", toNetWidth),
    parsedFlag("--masks <counts>", "masks for every layer, or for each, such as 3 or 3,2,1", toNumbers),
    numberFlag(
      "--same-mask-spacing <tracks>",
      "the least distance between two nets on one mask (default: 1.25 with two masks, else 2)",
    ),
    numberFlag("--other-mask-spacing <tracks>", "the same on different masks (default: 1)"),
    listFlag("--waveforms <file>", "a value change dump, by which crosstalk is weighed", String),
  ]);
}

export function addSearch(command: Command): Command {
  return command
    .addOption(effortFlag())
    .addOption(
      parsedFlag("--time-limit <time>", "then give the best so far (default: 10m for exact methods)", toSeconds),
    )
    .addOption(new Option("--no-polish", "give the paper's result alone, without what Viaduct adds to its method"))
    .addOption(seedFlag())
    .addOption(jsonFlag());
}

function addRules(command: Command, rules: readonly Option[]): Command {
  for (const rule of rules) command.addOption(rule.helpGroup("Rules:"));
  return command;
}

export function toNumbers(text: string): number[] {
  return text.split(",").map((part) => toNumber(part.trim()));
}

function toObstacle(text: string): Obstacle {
  const [left, bottom, right, top, layer, ...rest] = toNumbers(text);
  if (top === undefined || rest.length > 0) throw new InputError("It must be LEFT,BOTTOM,RIGHT,TOP[,LAYER].");
  return { left, bottom, right, top, layer };
}

function toNetWidth(text: string): { net: number; width: number } {
  const [net, width, ...rest] = text.split("=").map((part) => toNumber(part.trim()));
  if (width === undefined || rest.length > 0) throw new InputError("It must be such as 7=2.");
  return { net, width };
}
