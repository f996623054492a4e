import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { range } from "../../scripts/random-regions.mjs";
import { checkRouting } from "../../src/detail/check/checker.ts";
import { problemLines } from "../../src/detail/files/problem-file.ts";
import { routingChunks } from "../../src/detail/files/routing-file.ts";
import { withHeight } from "../../src/detail/model/region.ts";
import { pointsOf } from "../../src/detail/model/routing.ts";
import { Unsolvable } from "../../src/detail/model/unsolvable.ts";
import { solve } from "../../src/detail/run/methods.ts";
import { regionOf } from "../../src/detail/run/resolve-region.ts";
import { settingsOf } from "../../src/detail/run/resolve-settings.ts";
import { TaskPool } from "../../src/detail/run/task-pool.ts";
import { loadTask } from "../../src/detail/run/tasks.ts";
import { fileWith, shared } from "./files.js";

/** Seeds for a property. VIADUCT_TEST_SCALE multiplies their number, for a deeper search now and then. */
export const seeds = (count) => range(count * Number(process.env.VIADUCT_TEST_SCALE ?? 1)).map((at) => at + 1);

/** Works on the calling thread. */
export class InlineTaskPool extends TaskPool {
  async outcomes(name, inputs) {
    return Promise.all(inputs.map(await loadTask(name)));
  }
}

const SUFFIXES = { channel: "txt", switchbox: "sb", area: "pins" };
const textOf = (lines) => `${[...lines].join("\n")}\n`;

export const problemFile = (problem) => fileWith(textOf(problemLines(problem)), `problem.${SUFFIXES[problem.kind]}`);
export const routingFile = (routing) =>
  fileWith(Buffer.concat(Array.from(routingChunks(routing), (chunk) => chunk.slice())));

/** Routes on this thread. A routing has passed both checkers; a refusal comes as `reason`. */
export async function routed(problem, { method = "negotiated", ...options } = {}) {
  const region = regionOf(problem, options, 2);
  try {
    const { routing, proof, figures } = await solve(
      method,
      region,
      settingsOf({ effort: "fast", ...options }, method, region),
      new InlineTaskPool(),
    );
    return {
      ...proof,
      ...figures,
      ...legalScore(region, routing),
      routing: { ...routing, wires: [...routing.wires] },
      region,
    };
  } catch (error) {
    if (!(error instanceof Unsolvable)) throw error;
    return { reason: error.message, infeasible: error.infeasible };
  }
}

export function legalScore(region, routing) {
  const score = checkRouting(region, routing);
  expect(score.faults).toEqual([]);
  if (region.model !== "knock-knee") expect(isSound(region, routing)).toBe(true);
  return score;
}

/** Whether all nets are connected and none touch, found point by point, unlike the product's sweeps. */
export function isSound(given, { height, wires }) {
  const { nets } = given.kind === "channel" ? withHeight(given, height) : given;
  const owners = new Map();
  const leaders = new Map();
  const leaderOf = (key) => (leaders.has(key) ? leaderOf(leaders.get(key)) : key);
  for (const { id, pins } of given.kind === "area" ? nets : [])
    for (const { x, y, layer } of pins) owners.set(`${x},${y},${layer}`, id);
  for (const wire of wires) {
    const keys = pointsOf(wire).map(({ x, y, z }) => `${x},${y},${z}`);
    for (const key of keys) {
      if ((owners.get(key) ?? wire.net) !== wire.net) return false;
      owners.set(key, wire.net);
      if (leaderOf(key) !== leaderOf(keys[0])) leaders.set(leaderOf(key), leaderOf(keys[0]));
    }
  }
  const keysOf = new Map(nets.map(({ id }) => [id, []]));
  for (const [key, id] of owners) keysOf.get(id).push(key);
  return nets.every(({ id, pins }) => {
    const keys = keysOf.get(id);
    const isReached = ({ x, y, layer }) =>
      keys.some((key) => (layer ? key === `${x},${y},${layer}` : key.startsWith(`${x},${y},`)));
    return (
      (pins.length === 1 && keys.length === 0) || (pins.every(isReached) && new Set(keys.map(leaderOf)).size === 1)
    );
  });
}

/** The independent judge's verdict on two files. */
export function judgeRegion(problem, routes) {
  const { status, stdout } = spawnSync(process.execPath, [shared("tools/judge-region.mjs"), problem, routes], {
    encoding: "utf8",
  });
  return { ...JSON.parse(stdout), legal: status === 0 };
}
