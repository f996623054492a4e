import { sharedFloats } from "../../base/arrays.js";
import { type ColumnData, Room } from "../../base/columns.js";
import { MAX_NETS } from "../../design/limits.js";
import type { Reading } from "../reading.js";
import { NOT_FOUND } from "../text/name-index.js";
import { type Scanner, scanFile } from "../text/scanner.js";
import { readSection } from "../text/sections.js";
import { NodeList, PLACE_FIELDS, type PlaceListener, readPlace, readPlacedNode } from "./node-records.js";
import { FIELDS, Nodes } from "./nodes.js";
import { checkCount, hasMoreCounted, missingEntry, readCount, skipBanner } from "./syntax.js";

const ANY_LINE = /^\S/;
/** DREAMPlace counts and places nodes whose names begin so, and lists them as blockages, but not in `.nodes`. They take no tracks. */
export const PLACEMENT_BLOCKAGE = "DREAMPlacePlaceBlockage";

/** Reads a `.nodes` file, and the `.pl` file that places its nodes. */
export async function readPlacedNodes(reading: Reading, nodesPath: string, placementPath: string): Promise<Nodes> {
  const nodes = await reading.scanAsync(nodesPath, (scanner) => readNodes(scanner, reading, placementPath));
  await reading.scanAsync(placementPath, (scanner) => readPlacement(scanner, nodes, reading));
  return nodes;
}

async function readNodes(scanner: Scanner, reading: Reading, placementPath: string): Promise<Nodes> {
  skipBanner(scanner);
  const count = readCount(scanner, "NumNodes", MAX_NETS);
  scanner.requireRoomFor({ cells: count.value });
  const terminals = readCount(scanner, "NumTerminals", MAX_NETS);
  scanner.endLine();
  const list = new NodeList(new Room(count.value));
  const { names } = list;
  await readSection(scanner, reading, {
    task: "bookshelfNodes",
    context: () => ({}),
    opening: ANY_LINE,
    hasMore: () => scanner.nextLine() && hasMoreCounted(scanner, count, names.count),
    readRecord: () => list.readNode(scanner),
    adopt(part) {
      if (names.count + part.names.count > MAX_NETS) return false;
      list.adopt(part);
      return true;
    },
  });
  if (names.count < count.value && count.value - names.count !== scanFile(placementPath, countPlacementBlockages))
    scanner.failAtEnd(missingEntry(count, names.count));
  checkCount(scanner, count, names.count, reading.warnings);
  checkCount(scanner, terminals, list.terminals, reading.warnings);
  const nodes = new Nodes(await reading.space.indexNames(names), list.sizes.values, sharedFloats(FIELDS * names.count));
  const repeat = nodes.index.firstRepeat;
  if (repeat !== NOT_FOUND) scanner.fail(`a second node is named ${nodes.nameOf(repeat)}`, list.lines.values[repeat]);
  return nodes;
}

function countPlacementBlockages(scanner: Scanner): number {
  let count = 0;
  for (; scanner.nextLine(); scanner.skipLine()) if (scanner.peekLine().startsWith(PLACEMENT_BLOCKAGE)) count++;
  return count;
}

async function readPlacement(scanner: Scanner, nodes: Nodes, reading: Reading): Promise<void> {
  const isPlaced = new Uint8Array(nodes.count);
  const onPlace: PlaceListener = (node, left, bottom, orientation) => nodes.place(node, left, bottom, orientation);
  skipBanner(scanner);
  await readSection(scanner, reading, {
    task: "bookshelfPlaces",
    context: () => nodes.index,
    opening: ANY_LINE,
    hasMore: () => scanner.nextLine(),
    readRecord() {
      const node = readPlacedNode(scanner, nodes.index, reading.warnings);
      if (node === NOT_FOUND) return;
      if (isPlaced[node]++ > 0) scanner.fail(`node ${nodes.nameOf(node)} is placed a second time`);
      readPlace(scanner, node, onPlace, reading.warnings);
    },
    adopt: (places) => adoptPlaces(places, nodes, isPlaced),
  });
  const unplaced = isPlaced.indexOf(0);
  if (unplaced >= 0) scanner.failAtEnd(`node ${nodes.nameOf(unplaced)} is placed`);
}

/** False if they place a node a second time. */
function adoptPlaces({ values, length }: ColumnData<Float64Array>, nodes: Nodes, isPlaced: Uint8Array): boolean {
  for (let at = 0; at < length; at += PLACE_FIELDS) {
    const node = values[at] | 0;
    if (isPlaced[node] > 0) {
      for (let earlier = 0; earlier < at; earlier += PLACE_FIELDS) isPlaced[values[earlier]] = 0;
      return false;
    }
    isPlaced[node] = 1;
    nodes.place(node, values[at + 1], values[at + 2], values[at + 3]);
  }
  return true;
}
