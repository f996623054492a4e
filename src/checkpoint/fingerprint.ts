import { createHash } from "node:crypto";
import type { Design } from "../design/design.js";
import { hashBytes } from "./checkpoint-file.js";

/** All that the routes of a run depend on. */
export interface Fingerprint {
  /** Each as JSON, and absent where it is not given. */
  readonly options: Readonly<Record<string, string>>;
  /** Of the input files as unpacked, so it outlasts a change to their readers. */
  readonly inputs: string;
  /** Of the design as read, which the saved arrays of a replay must fit. */
  readonly design: string;
  /** They must fit these too. They are apart, because version 1 has the same hash without them. */
  readonly layerRanges: string;
}

export const DESIGN_CHANGED = "the design or the kept routes have changed since it was saved";

export function fingerprintOf(
  options: Fingerprint["options"],
  inputs: string,
  design: Design,
  reserved: Float64Array | undefined,
): Fingerprint {
  const layerRanges = design.ranges.map(({ low, high }) => `${low}-${high}`).join();
  return { options, inputs, design: hashOf(design, reserved), layerRanges };
}

/** Why a run cannot go on from what was saved under other options; nothing if they agree in these keys. */
export function optionMismatchOf(
  saved: Fingerprint["options"],
  present: Fingerprint["options"],
  keys: readonly string[] = Object.keys({ ...saved, ...present }),
): string | undefined {
  const name = keys.find((key) => saved[key] !== present[key]);
  if (!name) return undefined;
  if (name === "constraints") return "the constraints have changed since it was saved";
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const [then, now] = [saved, present].map((options) => (name in options ? `${flag} ${options[name]}` : `no ${flag}`));
  return `it was saved with ${then}, and this run has ${now}`;
}

function hashOf({ format, grid, nets, rules, contestWeights }: Design, reserved: Float64Array | undefined): string {
  const { count, names } = nets;
  const pins = nets.pinStart[count];
  const points = nets.accessStart[pins];
  const hash = createHash("sha256").update(
    JSON.stringify([format, grid.layers, grid.layerNames, grid.directions, contestWeights?.wire, contestWeights?.via]),
  );
  for (const array of [
    ...[
      ...grid.borders,
      ...grid.edgeLength,
      grid.capacity,
      grid.blockedLayers,
      rules,
      contestWeights?.overflow,
      reserved,
    ],
    ...[nets.id, nets.rule, nets.traits, nets.pinStart, names.start].map((column) => column.subarray(0, count + 1)),
    names.bytes.subarray(0, names.start[count]),
    nets.accessStart.subarray(0, pins + 1),
    ...[nets.accessTile, nets.accessLayer, nets.accessFlags].map((column) => column.subarray(0, points)),
  ]) {
    hash.update(`;${array?.length}`);
    if (array) hashBytes(hash, array);
  }
  return hash.digest("hex");
}
