// The commands as functions. library.ts describes them.
import { InputError } from "../base/input-error.js";
import { requirePath } from "../base/requirements.js";
import { runOnCoordinator, withCoordinator } from "../coordinator/client.js";
import type { CongestionBound, Conversion, Estimate, Summary } from "../flows/summary.js";
import { type Output, replaceFile } from "../formats/files/output-file.js";
import { resolveAntParameters } from "../options/ant-parameters.js";
import { designOptionsOf } from "../options/design-options.js";
import { checkedOptionsOf } from "../options/option-values.js";
import { resolveSettings } from "../options/settings.js";
import type {
  AssignOptions,
  BoundOptions,
  CheckOptions,
  ConvertOptions,
  EstimateOptions,
  ReportOptions,
  RouteOptions,
} from "./options.js";
import { withPictures } from "./pictures.js";
import { runRoute } from "./route-run.js";
import { requireAllWritten, withSideFiles } from "./side-files.js";

export async function route(options: RouteOptions): Promise<Summary> {
  return (await runRoute(options, options.resume ? "always" : "never")).summary;
}

export async function assign(options: AssignOptions): Promise<Summary> {
  const { routes, output: path } = options;
  const source = designOptionsOf(options);
  requirePath("routes", routes);
  requirePath("output", path);
  const settings = resolveSettings(checkedOptionsOf("assign", options));
  const outcome = await withSideFiles(
    { ...options, spef: undefined, netReport: undefined },
    [path, routes],
    (files, sidePaths) =>
      replaceFile(path, (output) => {
        const task = { source, outputs: [path, ...sidePaths], routes, output, ...files };
        return runOnCoordinator({ flow: "assign", ...task, settings }, options);
      }),
  );
  return requireAllWritten(outcome, path).summary;
}

export async function check(options: CheckOptions): Promise<Summary> {
  const { routes, constraints, rc, slacks } = options;
  const source = designOptionsOf(options);
  requirePath("routes", routes);
  const settings = resolveSettings(checkedOptionsOf("check", options));
  const outcome = await withSideFiles({ ...options, segments: undefined }, [routes], (files, outputs) =>
    runOnCoordinator({ flow: "check", source, outputs, routes, constraints, rc, slacks, ...files, settings }, options),
  );
  return requireAllWritten(outcome).summary;
}

export async function report(options: ReportOptions): Promise<Summary> {
  const { routes, output, png, constraints, rc, slacks } = options;
  const source = designOptionsOf(options);
  requirePath("routes", routes);
  if (output === undefined && png === undefined) throw new InputError("a report needs an output, a png or both");
  if (output !== undefined) requirePath("the report", output);
  const settings = resolveSettings(checkedOptionsOf("report", options));
  const pictures = { wantsCongestionMap: true, wantsNotableNets: output !== undefined };
  const { summary } = await withPictures({ command: "report", options }, { report: output, png }, (outputs) =>
    runOnCoordinator(
      { flow: "check", source, outputs, routes, constraints, rc, slacks, settings, ...pictures },
      options,
    ),
  );
  return summary;
}

export async function convert(options: ConvertOptions): Promise<Conversion> {
  const source = designOptionsOf({ design: options.design, ...checkedOptionsOf("convert", options) });
  requirePath("output", options.output);
  return replaceFile(options.output, (output) =>
    withCoordinator((coordinator) => coordinator.convert(source, output), options),
  );
}

export async function bound(options: BoundOptions): Promise<CongestionBound> {
  const source = designOptionsOf(options);
  const settings = resolveSettings(checkedOptionsOf("bound", options));
  return withCoordinator((coordinator) => coordinator.bound(settings, { source }), options);
}

export async function estimate(options: EstimateOptions): Promise<Estimate> {
  const { trees, constraints, antColony } = options;
  const source = designOptionsOf(options);
  if (antColony && !options.octilinear) throw new InputError("--ant-colony needs --octilinear");
  // Here the ant colony builds the octilinear trees alone.
  const settings = resolveSettings({ ...checkedOptionsOf("estimate", options), antColony: undefined });
  const octilinear = options.octilinear
    ? { parameters: resolveAntParameters(antColony), seed: settings.seed }
    : undefined;
  const run = (output?: Output): Promise<Estimate> => {
    const task = { source, constraints, octilinear, output, outputs: output && [output.path] };
    return withCoordinator((coordinator) => coordinator.estimate(settings, task), options);
  };
  return trees === undefined ? run() : replaceFile(trees, run);
}
