import { stat } from "node:fs/promises";
import { InputError } from "../design/input-error.js";
import { replaceFile } from "../formats/output-file.js";
import type { ScheduleName } from "../parallel/schedule.js";
import { type Control, runOnCoordinator } from "./client.js";
import { type Effort, requirePath, resolveSettings } from "./settings.js";
import type { Summary } from "./summary.js";

interface CommonOptions extends Control {
  /** The path of the design, plain or gzipped. */
  readonly design: string;
  /** Default: the cores that the process may use. The result is the same for any number. */
  readonly threads?: number;
}

interface RoutingOptions extends CommonOptions {
  /** The path of the result. It is gzipped if the name ends in `.gz`. */
  readonly output: string;
  /** Default: "tree". */
  readonly schedule?: ScheduleName;
  /** Default: 4 under "paper", and as many as suit each round under "tree". */
  readonly regions?: number;
}

export interface RouteOptions extends RoutingOptions {
  /** Default: "default". */
  readonly effort?: Effort;
  /** What a via costs, in tile edges of wire. Default: 1. */
  readonly viaCost?: number;
  /** Default: 1. */
  readonly seed?: number;
}

export interface AssignOptions extends RoutingOptions {
  /** The path of any router's result for the design, planar or 3D. */
  readonly routes: string;
  /** Also finds a lower bound on the vias, which takes longer than the assignment. */
  readonly bound?: boolean;
}

export interface CheckOptions extends CommonOptions {
  /** The path of any router's result for the design. */
  readonly routes: string;
}

/** Routes a design and writes the result, even one with overflow: see `legal` in the summary. */
export async function route(options: RouteOptions): Promise<Summary> {
  const { design, output: path } = options;
  requirePath("design", design);
  await requireOutput(path, design);
  const settings = resolveSettings(options);
  const { summary } = await replaceFile(path, (output) =>
    runOnCoordinator({ flow: "route", design, output, settings }, options),
  );
  return summary;
}

/** Gives existing routes new layers, with as few vias as it can find, and writes the result. */
export async function assign(options: AssignOptions): Promise<Summary> {
  const { design, routes, output: path, threads, schedule, regions, bound } = options;
  requirePath("design", design);
  requirePath("routes", routes);
  await requireOutput(path, design);
  const settings = resolveSettings({ threads, schedule, regions, bound });
  const { summary } = await replaceFile(path, (output) =>
    runOnCoordinator({ flow: "assign", design, routes, output, settings }, options),
  );
  return summary;
}

/** Scores a result and lists its faults. Only a file that cannot be read rejects. */
export async function check(options: CheckOptions): Promise<Summary> {
  const { design, routes, threads } = options;
  requirePath("design", design);
  requirePath("routes", routes);
  const { summary } = await runOnCoordinator(
    { flow: "check", design, routes, settings: resolveSettings({ threads }) },
    options,
  );
  return summary;
}

async function requireOutput(output: string, design: string): Promise<void> {
  requirePath("output", output);
  const [target, source] = await Promise.all(
    [output, design].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  if (target?.isFile() && target.ino === source?.ino && target.dev === source.dev) {
    throw new InputError(`${output}: this is the design, which the result would replace`);
  }
}
