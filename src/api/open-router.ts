import { InputError } from "../base/input-error.js";
import { requireControls, requirePath } from "../base/requirements.js";
import { CoordinatorLink } from "../coordinator/client.js";
import type { Congestion } from "../design/congestion.js";
import type {
  AllSegments,
  CellMoves,
  Cells,
  PinMoves,
  Pins,
  Segment,
  SlackArrays,
} from "../flows/open-router/moves.js";
import type { Summary } from "../flows/summary.js";
import { replaceFile } from "../formats/files/output-file.js";
import type { MemoryDesign } from "../formats/memory-design.js";
import { designOptionsOf } from "../options/design-options.js";
import { OPTIONS } from "../options/option-table.js";
import { checkedValues, optionsOf } from "../options/option-values.js";
import { requireOneObjective, resolveSettings } from "../options/settings.js";
import { withStopFlag } from "../runtime/stop-watch.js";
import type { RouteOptions } from "./options.js";
import { requireAllWritten, withSideFiles } from "./side-files.js";
import { type NamesOf, unknownOptionWarnings } from "./unknown-options.js";

type SideFileName = "segments" | "congestionReport" | "congestionMap" | "spef" | "netReport";
type TimerOption = "timer" | "timingPasses" | "timerLimit";
type CallOption = "onProgress" | "signal" | "stop" | "timeLimit";
type FileOption = "output" | "keep" | "releaseKept" | "checkpoint" | "checkpointInterval" | "resume" | "report" | "png";

export interface OpenRouterOptions
  extends Omit<RouteOptions, "design" | SideFileName | CallOption | FileOption | TimerOption> {
  /** A path, as for `route`, or a grid and nets in memory. */
  readonly design: string | MemoryDesign;
}

export interface RouterRouteOptions extends Pick<RouteOptions, CallOption> {
  /** Forgets the last routing, and gives what `route` would for the design as it is now. */
  readonly fromScratch?: boolean;
}

export interface RouterWriteOptions extends Pick<RouteOptions, "output" | SideFileName> {}

/** A design with its routes and warm threads. Calls take effect in the order in which they are made. */
export interface Router {
  /** Routes the design, or after moves what those make necessary. Aborting its `signal` closes the router. */
  route(options?: RouterRouteOptions): Promise<Summary>;
  /** These four are of the last routing. */
  congestion(): Promise<Congestion>;
  /** The net's name, or its number from 0 in the design's order. */
  segments(net: string | number): Promise<Segment[]>;
  allSegments(): Promise<AllSegments>;
  write(output: string | RouterWriteOptions): Promise<void>;
  /** Where the pins are now. */
  pins(): Promise<Pins>;
  /** For Bookshelf and DEF: where the cells are now. */
  cells(): Promise<Cells>;
  /** In the design's order. */
  netNames(): Promise<string[]>;
  movePins(moves: PinMoves): Promise<void>;
  /** For Bookshelf and DEF. */
  moveCells(moves: CellMoves): Promise<void>;
  /** New slacks for the next routing, in place of the last: the path of a file, or arrays. */
  setSlacks(slacks: string | SlackArrays): Promise<void>;
  /** Ends the threads at once. Calls that are still under way reject. */
  close(): Promise<void>;
}

const IN_MEMORY = "the design in memory";
const ROUTE_NAMES: NamesOf<RouterRouteOptions> = {
  fromScratch: true,
  onProgress: true,
  signal: true,
  stop: true,
  timeLimit: true,
};
const WRITE_NAMES: NamesOf<RouterWriteOptions> = {
  output: true,
  segments: true,
  congestionReport: true,
  congestionMap: true,
  spef: true,
  netReport: true,
};
const PIN_MOVE_NAMES: NamesOf<PinMoves> = { pins: true, x: true, y: true, layer: true };
const CELL_MOVE_NAMES: NamesOf<CellMoves> = { cells: true, x: true, y: true, orientation: true };
const SLACK_NAMES: NamesOf<SlackArrays> = { names: true, nets: true, pins: true, slacks: true };
const OPEN_OPTIONS = optionsOf("route").filter(({ partOf, name }) =>
  partOf === "run" ? ["constraints", "rc", "slacks"].includes(name) : !["releaseKept", "timingPasses"].includes(name),
);

/** Reads a design, and keeps it until `close`. */
export async function openRouter(options: OpenRouterOptions): Promise<Router> {
  const { design, constraints, rc, slacks } = options;
  const memory = typeof design === "object" && design !== null ? design : undefined;
  const source = designOptionsOf({ ...options, design: memory ? IN_MEMORY : (design as string) });
  const settings = resolveSettings(checkedValues(OPEN_OPTIONS, options));
  requireOneObjective(settings, { constraints, slacks });
  const warnings = unknownOptionWarnings("openRouter", options, ["design", ...OPEN_OPTIONS.map(({ name }) => name)]);
  const link = new CoordinatorLink();
  try {
    await link.call(
      (coordinator) => coordinator.openSession(settings, { source, memory, constraints, rc, slacks }),
      {},
    );
  } catch (error) {
    await link.close();
    throw error;
  }
  return routerOn(link, warnings);
}

function routerOn(link: CoordinatorLink, openingWarnings: readonly string[]): Router {
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <T>(work: () => Promise<T>): Promise<T> => {
    const result = queue.then(work);
    queue = result.catch(() => undefined);
    return result;
  };
  const ask = <T>(call: Parameters<typeof link.call<T>>[0]): Promise<T> => inTurn(() => link.call(call, {}));
  /** By the calls that return nothing, each once. */
  const unknownNames = new Set<string>();
  const noteUnknownNames = (caller: string, given: object, known: object): void => {
    for (const warning of unknownOptionWarnings(`router.${caller}`, given, Object.keys(known))) {
      if (!unknownNames.has(warning)) process.emitWarning(warning, "ViaductWarning");
      unknownNames.add(warning);
    }
  };
  /** The caller may reuse its arrays at once. */
  const copyOf = <Moves>(caller: string, moves: Moves, known: object): Moves => {
    if (typeof moves !== "object" || moves === null)
      throw new InputError(`${caller === "setSlacks" ? "the slacks" : "the moves"} must be an object of arrays`);
    noteUnknownNames(caller, moves, known);
    return structuredClone(moves);
  };
  return {
    route: (options = {}) =>
      inTurn(async () => {
        requireControls(options);
        if (options.timeLimit !== undefined) OPTIONS.timeLimit.kind.check?.(options.timeLimit);
        const summary = await withStopFlag(options, false, (stop) =>
          link.call((coordinator) => coordinator.routeSession(Boolean(options.fromScratch), stop), options),
        );
        const unknown = unknownOptionWarnings("router.route", options, Object.keys(ROUTE_NAMES));
        return { ...summary, warnings: [...openingWarnings, ...unknownNames, ...unknown, ...summary.warnings] };
      }),
    congestion: () => ask((coordinator) => coordinator.congestion()),
    async segments(net) {
      if (typeof net !== "string" && typeof net !== "number") throw new InputError("a net is a name or a number");
      return ask((coordinator) => coordinator.segments(net));
    },
    allSegments: () => ask((coordinator) => coordinator.allSegments()),
    write(given) {
      const options = typeof given === "string" ? { output: given } : given;
      noteUnknownNames("write", options ?? {}, WRITE_NAMES);
      return inTurn(() => write(link, options));
    },
    pins: () => ask((coordinator) => coordinator.pins()),
    cells: () => ask((coordinator) => coordinator.cells()),
    netNames: () => ask((coordinator) => coordinator.netNames()),
    async movePins(moves) {
      const copy = copyOf("movePins", moves, PIN_MOVE_NAMES);
      return ask((coordinator) => coordinator.movePins(copy));
    },
    async moveCells(moves) {
      const copy = copyOf("moveCells", moves, CELL_MOVE_NAMES);
      return ask((coordinator) => coordinator.moveCells(copy));
    },
    async setSlacks(given) {
      if (typeof given === "string") requirePath("the slacks", given);
      const copy = typeof given === "string" ? given : copyOf("setSlacks", given, SLACK_NAMES);
      return ask((coordinator) => coordinator.setSlacks(copy));
    },
    close: () => link.close(),
  };
}

async function write(link: CoordinatorLink, options: RouterWriteOptions): Promise<void> {
  requirePath("output", options?.output);
  const outcome = await withSideFiles(options, [options.output], (files, paths) =>
    replaceFile(options.output, async (output) => ({
      unwritten: await link.call((coordinator) => coordinator.write(output, files, [output.path, ...paths]), {}),
    })),
  );
  requireAllWritten(outcome, options.output);
}
