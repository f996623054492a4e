// Carries out the requests of `viaduct serve` on an open router. That checks the arguments, as it does for any caller.
import { fstatSync, statSync } from "node:fs";
import { type OpenRouterOptions, openRouter, type Router } from "../../api/open-router.js";
import { InputError } from "../../base/input-error.js";
import type { Progress } from "../../runtime/progress.js";
import { isRecord } from "./protocol.js";

type Call = Exclude<keyof Router, "route" | "close">;

/** Whether its argument may name files. */
const CALLS: Readonly<Record<Call, boolean>> = {
  congestion: false,
  segments: false,
  allSegments: false,
  write: true,
  pins: false,
  cells: false,
  netNames: false,
  movePins: false,
  moveCells: false,
  setSlacks: true,
};
const CALL_NAMES = ["open", "route", ...Object.keys(CALLS), "close"];

export class ServedRouter {
  private router: Router | undefined;

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  async answer({ call, argument }: Record<string, unknown>): Promise<unknown> {
    if (typeof call !== "string" || !CALL_NAMES.includes(call))
      throw new InputError(`call must be one of ${CALL_NAMES.join(", ")}`);
    if (call === "open") return this.open(argument);
    if (call === "close") return this.close();
    const { router } = this;
    if (!router) throw new InputError("no design is open: call open first");
    if (call === "route") {
      const { progress, ...options } = optionsIn(argument ?? {}, call);
      return router.route({ ...options, ...(progress ? { onProgress: this.onProgress } : {}) });
    }
    if (CALLS[call as Call]) refuseOwnStreams(argument);
    return router[call as Call](argument as never);
  }

  async close(): Promise<void> {
    await this.router?.close();
    this.router = undefined;
  }

  private async open(argument: unknown): Promise<void> {
    if (this.router) throw new InputError("a design is open already: call close first");
    refuseOwnStreams(argument);
    this.router = await openRouter(optionsIn(argument, "open") as unknown as OpenRouterOptions);
  }
}

function optionsIn(argument: unknown, call: string): Record<string, unknown> {
  if (isRecord(argument)) return argument;
  throw new InputError(`the argument of ${call} must be an object of options`);
}

/** To read or write those as files would break the exchange. A path is an option, or in an option's list of `lef`. */
function refuseOwnStreams(argument: unknown): void {
  const values = isRecord(argument) ? [...Object.values(argument), ...[argument.lef].flat()] : [argument];
  for (const path of values)
    if (typeof path === "string" && isOwnStream(path))
      throw new InputError(`${path}: this carries the requests or the answers; name a file`);
}

function isOwnStream(path: string): boolean {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return [0, 1].map((file) => fstatSync(file, { bigint: true })).some((own) => own.dev === dev && own.ino === ino);
  } catch {
    return false;
  }
}
