// Reads any router's result, in the syntax that goes with its design.

import { Room } from "../../base/columns.js";
import type { Design } from "../../design/design.js";
import { ABUTTED, ALREADY_WIRED, hasTrait, SKIPPED, SUPPLY, UNKNOWN_TO_OPENROAD } from "../../design/netlist.js";
import { NET_OPENING, readIspd2008Net } from "../ispd2008/routes-reader.js";
import { readIspd2024Net } from "../ispd2024/routes-reader.js";
import { bordersThrough, type Tilings } from "../lefdef/grid/tiles.js";
import { GuideFile } from "../lefdef/guides/guide-reader.js";
import { LineWatch } from "../lefdef/openroad/line-watch.js";
import { findRefusals } from "../lefdef/openroad/refusals.js";
import { readDesign } from "../read-design.js";
import type { Reading } from "../reading.js";
import { BRACKETED_OPENING } from "../text/bracketed-nets.js";
import { type Scanner, scanFileAsync } from "../text/scanner.js";
import { readSection } from "../text/sections.js";
import { layoutBordersOf, type OpenroadUnits, openroadLatticeOf, readRouteSegmentsNet } from "./route-segments.js";
import { type FaultListener, RoutesCollector, type RoutesFile, WholeRoutes } from "./routes-file.js";

const ISPD_2008 = { task: "ispd2008Routes", opening: NET_OPENING, readNet: readIspd2008Net } as const;
const ISPD_2024 = { task: "ispd2024Routes", opening: BRACKETED_OPENING, readNet: readIspd2024Net } as const;
const ISPD_2025 = { task: "routeSegments", opening: BRACKETED_OPENING, readNet: readRouteSegmentsNet } as const;

/** `guides` are the file's, if they have been read already. */
export async function readRoutes(
  path: string,
  design: Design,
  reading: Reading,
  onFault: FaultListener,
  guides?: GuideFile,
): Promise<RoutesFile> {
  const { nets, format } = design;
  const [columns, rows] = format === "ispd2025" ? layoutBordersOf(design) : design.grid.borders;
  const grid = { ...design.grid, borders: [columns, rows] as const };
  const index = await reading.space.indexNames(nets.names);
  const whole = new WholeRoutes(nets.count);
  const collector = new RoutesCollector(index, whole, onFault);
  if (format === "lefdef") (guides ?? (await readGuides(path, reading))).collect(design, collector, whole.routes);
  else {
    const { task, opening, readNet } =
      format === "ispd2025" ? ISPD_2025 : format === "ispd2024" ? ISPD_2024 : ISPD_2008;
    const read = (scanner: Scanner): Promise<void> =>
      readSection(scanner, reading, {
        task,
        context: () => ({ grid, index }),
        opening,
        hasMore: () => scanner.nextLine(),
        readRecord: () => readNet(scanner, grid, collector),
        adopt: (part) => whole.adopt(part),
      });
    await scanFileAsync(path, read, reading.listenToFile?.());
  }
  return { routes: whole.routes, lineOfNet: whole.lineOfNet };
}

export interface RoutedDesign extends RoutesFile {
  readonly design: Design;
}

/**
 * Reads any router's result with its design, which takes its tiles from guides that do not fit its own.
 * With `findsRefusals`, what OpenROAD would refuse in a DEF's route segments is a fault, unless `--tile` is given.
 */
export async function readRoutedDesign(
  reading: Reading,
  path: string,
  onFault: FaultListener,
  { findsRefusals = false } = {},
): Promise<RoutedDesign> {
  const lines = findsRefusals && reading.options.tile === undefined ? new LineWatch() : undefined;
  let guides: GuideFile | undefined;
  const design = await readDesign(reading, async (tilings, units) => {
    guides = await readGuides(path, reading, lines?.listen);
    return tilingFor(guides, tilings, units, { path, reading });
  });
  const file = await readRoutes(path, design, reading, onFault, guides);
  if (guides?.hasSegments) {
    skipNetsThatSegmentsOmit(design, file);
    const index = lines && (await reading.space.indexNames(design.nets.names));
    if (index) findRefusals({ file: guides, firstOddLine: lines.firstOddLine }, design, index, onFault);
  }
  return { design, ...file };
}

/** Reads a design, which takes OpenROAD's GCells if the routes to keep are segments on those. A DEF's come back as `guides`. */
export async function readDesignToKeep(
  reading: Reading,
  path: string,
): Promise<{ design: Design; guides?: GuideFile }> {
  let guides: GuideFile | undefined;
  const design = await readDesign(reading, async ({ own, openroad = own }, units) => {
    guides = await readGuides(path, reading);
    return !guides.liesOn(own) && areOpenroads(guides, own, units, reading) ? openroad : own;
  });
  return { design, guides };
}

/** Whether they are segments on OpenROAD's GCells, and no `--tile` asks for others. */
function areOpenroads(guides: GuideFile, own: Tilings["own"], units: OpenroadUnits, { options }: Reading): boolean {
  return options.tile === undefined && guides.liesOnLattice(openroadLatticeOf(own, units));
}

function tilingFor(
  guides: GuideFile,
  { own, drawn, openroad = own }: Tilings,
  units: OpenroadUnits,
  { path, reading }: { path: string; reading: Reading },
): Tilings["own"] {
  if (areOpenroads(guides, own, units, reading)) return openroad;
  const likely = reading.options.tile === undefined ? [own, openroad] : [own];
  guides.chooseUnits(units.databaseScale, likely);
  const fitting = likely.find((tiling) => guides.liesOn(tiling));
  if (fitting) return fitting;
  const [columns, rows] = own.map((borders, axis) => bordersThrough(guides.sides(axis, borders), borders, drawn[axis]));
  if (columns !== own[0] || rows !== own[1]) {
    const tiles = `${columns.length - 1} by ${rows.length - 1} GCells`;
    reading.warnings.add(
      "tilings",
      `${path}: the guides do not fit the design's GCells, so ${tiles} that fit them are used`,
    );
  }
  return [columns, rows];
}

/** OpenROAD keeps no route for them, so its segments have none. */
function skipNetsThatSegmentsOmit({ nets }: Design, { lineOfNet }: RoutesFile): void {
  for (let net = 0; net < nets.count; net++) {
    if (lineOfNet[net] > 0 || !hasTrait(nets, net, UNKNOWN_TO_OPENROAD) || hasTrait(nets, net, SKIPPED)) continue;
    nets.traits[net] |= hasTrait(nets, net, ABUTTED) ? ALREADY_WIRED : SUPPLY;
  }
}

async function readGuides(path: string, reading: Reading, listener = reading.listenToFile?.()): Promise<GuideFile> {
  const guides = new GuideFile(new Room(0, "private"));
  const read = (scanner: Scanner): Promise<void> =>
    readSection(scanner, reading, {
      task: "guides",
      context: () => ({}),
      opening: BRACKETED_OPENING,
      hasMore: () => scanner.nextLine(),
      readRecord: () => guides.readNet(scanner),
      adopt(part) {
        guides.adopt(part);
        return true;
      },
    });
  await scanFileAsync(path, read, listener);
  return guides;
}
