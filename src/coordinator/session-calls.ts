// The calls that an open router makes to its coordinator, one at a time. The pool ends with the thread.

import { transfer } from "comlink";
import { allNames } from "../base/names.js";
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
import type { Session, SessionTask } from "../flows/open-router/session.js";
import type { SideFiles } from "../flows/side-files.js";
import type { Summary } from "../flows/summary.js";
import type { SideFileFailures } from "../flows/task.js";
import type { Output } from "../formats/files/output-file.js";
import type { Settings } from "../options/settings.js";
import type { Run } from "../runtime/run.js";
import { StageClock } from "../runtime/stage-clock.js";
import type { StopFlag } from "../runtime/stop-flag.js";
import { newPool } from "./new-pool.js";
import { reportingClock, summaryOf } from "./reporting-clock.js";

let run: { -readonly [Key in keyof Run]: Run[Key] };
let session: Session;

async function openSession(settings: Settings, task: SessionTask): Promise<void> {
  run = { workers: newPool(settings), settings, clock: new StageClock(() => undefined) };
  // Loaded late, because every module adds to the start-up of a plain run.
  session = await (await import("../flows/open-router/session.js")).Session.open(run, task);
}

async function routeSession(isFromScratch: boolean, stop: StopFlag): Promise<Summary> {
  run.stop = stop;
  run.clock = reportingClock();
  return summaryOf(run, await session.route(isFromScratch));
}

export const SESSION_CALLS = {
  openSession,
  routeSession,
  congestion(): Congestion {
    const congestion = session.congestion();
    return transfer(
      congestion,
      congestion.layers.flatMap(({ capacity, demand }) => [capacity.buffer, demand.buffer] as ArrayBuffer[]),
    );
  },
  segments: (net: string | number): Segment[] => session.segments(net),
  allSegments(): AllSegments {
    const all = session.allSegments();
    return transfer(
      all,
      [all.from, all.to].flatMap((points) => Object.values(points).map(({ buffer }) => buffer as ArrayBuffer)),
    );
  },
  cells: (): Cells => session.moving.cellsAsPlaced(),
  netNames: (): string[] => allNames(session.moving.design.nets.names),
  write: (output: Output, files: SideFiles, paths: readonly string[]): Promise<SideFileFailures> =>
    session.write(output, files, paths),
  movePins: (moves: PinMoves): void => session.moving.movePins(moves),
  moveCells: (moves: CellMoves): void => session.moving.moveCells(moves),
  setSlacks: (slacks: string | SlackArrays): Promise<void> => session.setSlacks(slacks),
  async pins(): Promise<Pins> {
    await session.moving.settle();
    return session.moving.pins();
  },
};
