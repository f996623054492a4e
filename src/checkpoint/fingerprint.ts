import { createHash } from "node:crypto";
import type { Design } from "../design/design.js";
import type { DesignOptions } from "../options/design-options.js";
import { resultOptionsOf } from "../options/result-options.js";
import type { Settings } from "../options/settings.js";
import { hashBytes } from "./checkpoint-file.js";

/** All that the routes of a run depend on. */
export interface Fingerprint {
  /** Each as JSON, and absent where it is not given. */
  readonly options: Readonly<Record<string, string>>;
  /** Of the design as read, so its files may be moved or gzipped. */
  readonly design: string;
}

export function fingerprintOf(
  design: Design,
  reserved: Float64Array | undefined,
  source: DesignOptions,
  settings: Settings,
  constraintsDigest?: string,
): Fingerprint {
  return {
    options: resultOptionsOf(source, settings, reserved !== undefined, constraintsDigest),
    design: hashOf(design, reserved),
  };
}

/** Why a run cannot go on from what another saved; nothing if it can. */
export function mismatchOf(saved: Fingerprint, present: Fingerprint): string | undefined {
  const name = Object.keys({ ...saved.options, ...present.options }).find(
    (key) => saved.options[key] !== present.options[key],
  );
  if (!name)
    return saved.design === present.design
      ? undefined
      : "the design or the kept routes have changed since it was saved";
  if (name === "constraints") return "the constraints have changed since it was saved";
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const [then, now] = [saved, present].map(({ options }) =>
    name in options ? `${flag} ${options[name]}` : `no ${flag}`,
  );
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
    ...[nets.accessTile, nets.accessLayer, nets.accessIsPoor].map((column) => column.subarray(0, points)),
  ]) {
    hash.update(`;${array?.length}`);
    if (array) hashBytes(hash, array);
  }
  return hash.digest("hex");
}
