import { Room } from "../../base/columns.js";
import type { GridShape } from "../../design/grid.js";
import { MAX_NETS, MAX_PINS } from "../../design/limits.js";
import { refuseRepeatedNets } from "../net-checks.js";
import type { Reading } from "../reading.js";
import { NAMELESS } from "../text/name-index.js";
import type { Scanner } from "../text/scanner.js";
import { readSection } from "../text/sections.js";
import { NetReader, type NetsPart } from "./net-records.js";
import type { Nodes } from "./nodes.js";
import { checkCount, hasMoreCounted, readCount, skipBanner } from "./syntax.js";

/** Reads a `.nets` file. A net without a name is named by its place in the file. */
export async function readNets(scanner: Scanner, nodes: Nodes, grid: GridShape, reading: Reading): Promise<NetsPart> {
  skipBanner(scanner);
  const netCount = readCount(scanner, "NumNets", MAX_NETS);
  scanner.requireRoomFor({ ...grid, nets: netCount.value });
  const pinCount = readCount(scanner, "NumPins", MAX_PINS);
  scanner.requireRoomFor({ ...grid, nets: netCount.value, pins: pinCount.value });
  scanner.endLine();
  const reader = new NetReader(scanner, { nodes, grid }, reading, new Room(netCount.value));
  const { nets } = reader.builder;
  const nameFor = (net: number): string => `${NAMELESS}${net}`;
  await readSection(scanner, reading, {
    task: "bookshelfNets",
    context: () => (reading.pinPlaces || reading.pinNodes ? undefined : { nodes, grid }),
    opening: /^netdegree\b/i,
    hasMore: () => hasMoreCounted(scanner, netCount, nets.count),
    readRecord: () => reader.readNet(nameFor),
    adopt: (part) => nets.count + part.nets.count <= MAX_NETS && reader.adopt(part),
  });
  const whole = reader.finish();
  checkCount(scanner, netCount, nets.count, reading.warnings);
  checkCount(scanner, pinCount, reader.builder.pins, reading.warnings);
  refuseRepeatedNets(scanner, await reading.space.indexNames(nets.names), whole.lines.values);
  return whole;
}
