// Tells the formats apart by their content, and reads designs and results in any of them.

import { InputError } from "../base/input-error.js";
import { applyControls } from "../controls/apply-controls.js";
import type { Design, Format } from "../design/design.js";
import type { DesignOptions } from "../options/design-options.js";
import { readBookshelf } from "./bookshelf/design-reader.js";
import { readIspd2008 } from "./ispd2008/design-reader.js";
import { readIspd2008Routes } from "./ispd2008/routes-reader.js";
import { readIspd2024 } from "./ispd2024/design-reader.js";
import { readIspd2024Routes } from "./ispd2024/routes-reader.js";
import { type Retiling, readLefDef } from "./lefdef/design-reader.js";
import { GuideFile } from "./lefdef/guide-reader.js";
import { bordersThrough } from "./lefdef/tiles.js";
import type { DesignFile, Reading } from "./reading.js";
import { type FaultListener, RoutesCollector, type RoutesFile } from "./routes-file.js";
import { type Scanner, scanFile } from "./scanner.js";
import type { ByteListener } from "./text-chunks.js";

const A_DESIGN = "an ISPD 2008 or Labyrinth design, a Bookshelf .aux, a DEF file or an ISPD 2024 .cap";
const DEF_OPENING = /^(VERSION|NAMESCASESENSITIVE|DIVIDERCHAR|BUSBITCHARS|DESIGN|TECHNOLOGY|UNITS|HISTORY)(\s|$)/i;

/** The options that only some formats take. */
const FORMAT_OPTIONS: readonly [keyof DesignOptions, flag: string, takers: Format[], described: string][] = [
  ["lef", "--lef", ["lefdef"], "a DEF file"],
  ["placement", "--placement", ["bookshelf"], "Bookshelf"],
  ["stack", "--stack", ["bookshelf"], "Bookshelf"],
  ["tile", "--tile", ["bookshelf", "lefdef"], "Bookshelf and DEF"],
  ["netFile", "--net-file", ["ispd2024"], "ISPD 2024"],
];

export function readDesign(reading: Reading, retile: Retiling = (borders) => borders): Design {
  const { options, warnings } = reading;
  const { design, macroObstructions = [] } = reading.scan(options.design, (scanner): DesignFile => {
    const format = formatOf(scanner);
    for (const [option, flag, takers, described] of FORMAT_OPTIONS) {
      const isGiven = [options[option] ?? []].flat().length > 0;
      if (isGiven && !takers.includes(format))
        throw new InputError(`${options.design}: ${flag} is only for ${described}`);
    }
    if (format === "lefdef") return readLefDef(scanner, reading, retile);
    if (format === "bookshelf") return readBookshelf(scanner, reading);
    return format === "ispd2024" ? readIspd2024(scanner, reading) : readIspd2008(scanner, reading);
  });
  return applyControls(design, macroObstructions, options, warnings);
}

function formatOf(scanner: Scanner): Format {
  scanner.requireLine(A_DESIGN);
  const line = scanner.peekLine();
  if (/^grid(\s|$)/i.test(line)) return "ispd2008";
  if (/^\w+\s*:.*\.nodes/i.test(line) || /^RowBasedPlacement/i.test(line)) return "bookshelf";
  if (DEF_OPENING.test(line)) return "lefdef";
  return /^\d+\s/.test(line) ? "ispd2024" : scanner.failExpecting(A_DESIGN);
}

/** Reads a result in the syntax that goes with the design. */
export function readRoutes(
  path: string,
  design: Design,
  onFault: FaultListener,
  { guides, listener }: { guides?: GuideFile; listener?: ByteListener } = {},
): RoutesFile {
  const routes = new RoutesCollector(design, onFault);
  if (design.format === "lefdef") (guides ?? readGuides(path, listener)).collect(design, routes);
  else {
    const read = design.format === "ispd2024" ? readIspd2024Routes : readIspd2008Routes;
    scanFile(path, (scanner) => read(scanner, design.grid, routes), listener);
  }
  return routes.file;
}

export interface RoutedDesign extends RoutesFile {
  readonly design: Design;
}

/** Reads any router's result with its design, which takes its tiles from guides that do not fit its own. */
export function readRoutedDesign(reading: Reading, path: string, onFault: FaultListener): RoutedDesign {
  let guides: GuideFile | undefined;
  let isRetiled = false;
  const design = readDesign(reading, ([ownColumns, ownRows]) => {
    guides = readGuides(path);
    const columns = bordersThrough(guides.sides(0), ownColumns);
    const rows = bordersThrough(guides.sides(1), ownRows);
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
  return { design, ...readRoutes(path, design, onFault, { guides }) };
}

function readGuides(path: string, listener?: ByteListener): GuideFile {
  return scanFile(path, (scanner) => new GuideFile(scanner), listener);
}
