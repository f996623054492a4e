import { existsSync } from "node:fs";
import { Room } from "../../base/columns.js";
import { InputError } from "../../base/input-error.js";
import { rangesFrom } from "../../design/design.js";
import type { Grid } from "../../design/grid.js";
import type { Netlist } from "../../design/netlist.js";
import { sizeProblem } from "../../design/size-problem.js";
import { rulesForWidths } from "../../design/wire-rules.js";
import { refuseRepeatedNets } from "../net-checks.js";
import { type DesignFile, plainOrGzipped, type Reading } from "../reading.js";
import { BRACKETED_OPENING } from "../text/bracketed-nets.js";
import type { Scanner } from "../text/scanner.js";
import { readSection } from "../text/sections.js";
import { readCap } from "./cap-reader.js";
import type { NamedPins } from "./named-pins.js";
import { NetReader } from "./net-records.js";

/** No header says how many there are. */
const NETS_PER_SIZE_CHECK = 1 << 16;

export async function readIspd2024(scanner: Scanner, reading: Reading): Promise<DesignFile> {
  const { grid, contestWeights } = readCap(scanner, reading.warnings);
  if (grid.layers < 3) scanner.fail("a design needs two layers above the first, which carries no wire", 1);
  const path = reading.options.netFile ?? netFileBeside(scanner.path);
  const { nets, namedPins } = await reading.scanAsync(path, (file) => readNets(file, grid, reading));
  const hasPinNames = namedPins.names.count > 0;
  if (hasPinNames) reading.describeCircuit = () => namedPins.toCircuit(nets.pinStart[nets.count]);
  const rules = rulesForWidths(grid, [0]);
  return {
    design: {
      format: hasPinNames ? "ispd2025" : "ispd2024",
      grid,
      nets,
      rules,
      ranges: rangesFrom(1, grid.layers),
      contestWeights,
    },
  };
}

function netFileBeside(capPath: string): string {
  const path = plainOrGzipped(capPath.replace(/(\.cap)?(\.gz)?$/i, ".net"));
  if (!existsSync(path)) throw new InputError(`${capPath}: its nets are not at ${path}; name them with --net-file`);
  return path;
}

async function readNets(
  scanner: Scanner,
  { width, height, layers }: Grid,
  reading: Reading,
): Promise<{ nets: Netlist; namedPins: NamedPins }> {
  const grid = { width, height, layers };
  const reader = new NetReader(scanner, grid, new Room(NETS_PER_SIZE_CHECK));
  const { builder, lines, namedPins } = reader;
  const { nets } = builder;
  // An empty file would pass for a design that is easy to route.
  scanner.requireLine("the first net");
  await readSection(scanner, reading, {
    task: "ispd2024Nets",
    context: () => grid,
    opening: BRACKETED_OPENING,
    hasMore: () => scanner.nextLine(),
    readRecord() {
      reader.readNet();
      if (nets.count % NETS_PER_SIZE_CHECK === 0)
        scanner.requireRoomFor({ ...grid, nets: nets.count, pins: builder.pins });
    },
    adopt({ nets: more, lines: moreLines, namedPins: moreNames }) {
      const pins = builder.pins + more.pinStart[more.count];
      if (sizeProblem({ ...grid, nets: nets.count + more.count, pins })) return false;
      namedPins.append(moreNames, builder.pins);
      builder.append(more);
      lines.append(moreLines);
      return true;
    },
  });
  refuseRepeatedNets(scanner, await reading.space.indexNames(nets.names), lines.values);
  const unread = namedPins.slacks.values.subarray(0, namedPins.slacks.length).filter(Number.isNaN).length;
  if (unread > 0)
    reading.warnings.add(
      "pins without slacks",
      `${scanner.path}: pins whose slack is no number count as having none: ${unread}`,
    );
  return { nets, namedPins };
}
