// Reads any router's result, in the syntax that goes with its design.

import { Room } from "../../base/columns.js";
import type { Design } from "../../design/design.js";
import { NET_OPENING, readIspd2008Net } from "../ispd2008/routes-reader.js";
import { readIspd2024Net } from "../ispd2024/routes-reader.js";
import { bordersThrough } from "../lefdef/grid/tiles.js";
import { GuideFile } from "../lefdef/guides/guide-reader.js";
import { readDesign } from "../read-design.js";
import type { Reading } from "../reading.js";
import { BRACKETED_OPENING } from "../text/bracketed-nets.js";
import { type Scanner, scanFileAsync } from "../text/scanner.js";
import { readSection } from "../text/sections.js";
import { layoutBordersOf, readRouteSegmentsNet } from "./route-segments.js";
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

/** Reads any router's result with its design, which takes its tiles from guides that do not fit its own. */
export async function readRoutedDesign(reading: Reading, path: string, onFault: FaultListener): Promise<RoutedDesign> {
  let guides: GuideFile | undefined;
  let isRetiled = false;
  const design = await readDesign(reading, async ([ownColumns, ownRows], drawn) => {
    guides = await readGuides(path, reading);
    const columns = bordersThrough(guides.sides(0, ownColumns), ownColumns, drawn[0]);
    const rows = bordersThrough(guides.sides(1, ownRows), ownRows, drawn[1]);
    isRetiled = columns !== ownColumns || rows !== ownRows;
    return [columns, rows];
  });
  if (isRetiled) {
    const tiles = `${design.grid.width} by ${design.grid.height} tiles`;
    reading.warnings.add(
      "tilings",
      `${path}: the guides do not fit the design's tiles, so ${tiles} that fit them are used`,
    );
  }
  return { design, ...(await readRoutes(path, design, reading, onFault, guides)) };
}

async function readGuides(path: string, reading: Reading): Promise<GuideFile> {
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
  await scanFileAsync(path, read, reading.listenToFile?.());
  return guides;
}
