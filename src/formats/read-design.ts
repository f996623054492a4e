// Tells the formats apart by their content, and reads designs in any of them.

import { InputError } from "../base/input-error.js";
import type { Warnings } from "../base/warnings.js";
import { applyControls } from "../controls/apply-controls.js";
import type { Design, Format } from "../design/design.js";
import type { DesignOptions } from "../options/design-options.js";
import { readBookshelf } from "./bookshelf/design-reader.js";
import { readIspd2008 } from "./ispd2008/design-reader.js";
import { readIspd2024 } from "./ispd2024/design-reader.js";
import { type Retiling, readLefDef } from "./lefdef/design-reader.js";
import type { DesignFile, Reading } from "./reading.js";
import type { Scanner } from "./text/scanner.js";

const A_DESIGN = "an ISPD 2008 or Labyrinth design, a Bookshelf .aux, a DEF file or an ISPD 2024 .cap";
const DEF_OPENING = /^(VERSION|NAMESCASESENSITIVE|DIVIDERCHAR|BUSBITCHARS|DESIGN|TECHNOLOGY|UNITS|HISTORY)(\s|$)/i;

/** So many tiles of one layer are as much work as a pin. */
const NODES_PER_PIN = 50;
const MANY_NETS = 50;
/** Real designs have a few. */
const MANY_NETS_PER_TILE = 100;

/** The options that only some formats take. */
const FORMAT_OPTIONS: readonly [keyof DesignOptions, flag: string, takers: Format[], described: string][] = [
  ["lef", "--lef", ["lefdef"], "a DEF file"],
  ["accessPoints", "--access-points", ["lefdef"], "a DEF file"],
  ["clockLeavesAsSignals", "--clock-leaves-as-signals", ["lefdef"], "a DEF file"],
  ["ignoreWiring", "--ignore-wiring", ["lefdef"], "a DEF file"],
  ["placement", "--placement", ["bookshelf", "lefdef"], "Bookshelf and DEF"],
  ["stack", "--stack", ["bookshelf"], "Bookshelf"],
  ["tile", "--tile", ["bookshelf", "lefdef"], "Bookshelf and DEF"],
  ["netFile", "--net-file", ["ispd2024"], "ISPD 2024"],
];

export async function readDesign(reading: Reading, retile?: Retiling): Promise<Design> {
  return applyControls(await readDesignFile(reading, retile), reading.options, reading.warnings);
}

/** Before the controls apply. */
export async function readDesignFile(reading: Reading, retile: Retiling = async ({ own }) => own): Promise<DesignFile> {
  const { options, warnings } = reading;
  const file = await reading.scanAsync(options.design, (scanner): Promise<DesignFile> => {
    const format = formatOf(scanner);
    refuseOtherFormatsOptions(format, options);
    if (format === "lefdef") return readLefDef(scanner, reading, retile);
    if (format === "bookshelf") return readBookshelf(scanner, reading);
    return format === "ispd2024" ? readIspd2024(scanner, reading) : readIspd2008(scanner, reading);
  });
  warnIfAbsurd(file.design, options.design, warnings);
  const { nets, grid } = file.design;
  const shortage = reading.threads.expect?.(
    nets.pinStart[nets.count] + (grid.width * grid.height * grid.layers) / NODES_PER_PIN,
  );
  if (shortage) warnings.add("limits on threads", shortage);
  return file;
}

export function refuseOtherFormatsOptions(format: Format, options: DesignOptions): void {
  for (const [option, flag, takers, described] of FORMAT_OPTIONS) {
    const isGiven = [options[option] || []].flat().length > 0;
    if (isGiven && !takers.includes(format))
      throw new InputError(`${options.design}: ${flag} is only for ${described}`);
  }
}

/** Such a design routes with no wire at all, and the result would pass for a good one. */
function warnIfAbsurd({ grid: { width, height }, nets }: Design, path: string, warnings: Warnings): void {
  const tiles = width * height;
  if (nets.count < (tiles === 1 ? MANY_NETS : MANY_NETS_PER_TILE * tiles)) return;
  const size = `${width} by ${height} GCells for ${nets.count} nets`;
  warnings.add("implausible grids", `${path}: the die has just ${size}, so check its units and the GCells' size`);
}

function formatOf(scanner: Scanner): Format {
  scanner.requireLine(A_DESIGN);
  const line = scanner.peekLine();
  if (/^grid(\s|$)/i.test(line)) return "ispd2008";
  if (/^\w+\s*:.*\.nodes/i.test(line) || /^RowBasedPlacement/i.test(line)) return "bookshelf";
  if (DEF_OPENING.test(line)) return "lefdef";
  return /^\d+\s/.test(line) ? "ispd2024" : scanner.failExpecting(A_DESIGN);
}
