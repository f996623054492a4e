import { InputError } from "../../base/input-error.js";
import { requireNumbers } from "../../base/requirements.js";
import type { Warnings } from "../../base/warnings.js";
import type { Slacks } from "../../design/slacks.js";
import { ENDLESS_SLACK } from "../../formats/timing/slack-text.js";
import { type PinFinder, SlackList } from "../../formats/timing/slacks-reader.js";
import type { SlackArrays } from "./moves.js";

export function slacksOfArrays(
  { names, nets, pins, slacks }: SlackArrays,
  finder: PinFinder,
  warnings: Warnings,
): Slacks {
  const [owners, ...others] = [names, nets, pins].filter((given) => given !== undefined);
  if (!owners || others.length > 0) throw new InputError("slacks need just one of names, nets and pins");
  if (typeof owners !== "object" || typeof slacks !== "object" || slacks?.length !== owners.length)
    throw new InputError(
      `slacks must be a list with an entry for each of the ${names ? "names" : nets ? "nets" : "pins"}`,
    );
  const { count, pinStart } = finder.nets;
  if (nets) requireNumbers("nets", nets, { least: 0, most: count - 1 });
  if (pins) requireNumbers("pins", pins, { least: 0, most: pinStart[count] - 1 });
  const list = new SlackList(finder);
  for (let at = 0; at < slacks.length; at++) {
    const slack = slacks[at];
    if (typeof slack !== "number" || !(slack > -ENDLESS_SLACK))
      throw new InputError(`slacks[${at}] must be a number of picoseconds, not ${slack}`);
    const counted = slack < ENDLESS_SLACK ? slack : Number.POSITIVE_INFINITY;
    if (names) list.addNamed(Buffer.from(String(names[at])), counted);
    else list.add(nets ? finder.driverOf(nets[at]) : (pins?.[at] ?? 0), counted);
  }
  list.warnOfUnknownNames("setSlacks", warnings);
  return { ofPin: list.ofPin };
}
