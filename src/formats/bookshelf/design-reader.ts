import { existsSync } from "node:fs";
import { InputError } from "../../base/input-error.js";
import type { Warnings } from "../../base/warnings.js";
import { rangesFrom } from "../../design/design.js";
import type { Rectangle, Shape } from "../../design/shapes.js";
import { rulesForWidths } from "../../design/wire-rules.js";
import { tileSides } from "../../options/design-options.js";
import { fillGrid } from "../ispd2008/header-reader.js";
import type { DesignFile, MovableCells, Reading } from "../reading.js";
import { NOT_FOUND } from "../text/name-index.js";
import type { Scanner } from "../text/scanner.js";
import { type BookshelfPaths, readAux } from "./aux-reader.js";
import { subtractBlockages } from "./blockages.js";
import { nodeMover, type PinLinks, type PlacedNets, placePins } from "./moved-nodes.js";
import { readNets } from "./nets-reader.js";
import type { Nodes } from "./nodes.js";
import { PLACEMENT_BLOCKAGE, readPlacedNodes } from "./nodes-reader.js";
import { type NodeEntry, type Resources, readResources, readShapes } from "./resources-reader.js";
import { readRows } from "./rows-reader.js";
import { resourcesOver, STACK_EXAMPLE } from "./stack.js";

export async function readBookshelf(aux: Scanner, reading: Reading): Promise<DesignFile> {
  const { line } = aux;
  const paths = readAux(aux);
  const lacking = (what: string): never => aux.fail(`no ${what} is listed`, line);
  const nodesPath = paths.nodes ?? lacking(".nodes file");
  const netsPath = paths.nets ?? lacking(".nets file");
  const placementPath = reading.options.placement ?? paths.pl ?? lacking("--placement is given and no .pl file");
  const resourcesFor = prepareResources(aux.path, paths, reading);

  const nodes = await readPlacedNodes(reading, nodesPath, placementPath);
  const resources = resourcesFor(nodes);
  for (const entry of resources.pinLayers) nodes.setPinLayer(nodeOf(nodes, entry), entry.value);
  const shapes = paths.shapes ? reading.scan(paths.shapes, (scanner) => readShapes(scanner, reading.warnings)) : [];
  // Found now, so that a mistake shows before the largest file is read.
  const blockages = blockagesOf(nodes, resources, shapes);
  const links: PinLinks | undefined = reading.keepsCells ? { pinNodes: [], pinOffsets: [] } : undefined;
  Object.assign(reading, links);
  const placed = await reading.scanAsync(netsPath, (scanner) => readNets(scanner, nodes, resources.shape, reading));
  if (!links) return designOf(resources, placed, blockages);
  const cells: MovableCells = {
    names: nodes.index.names,
    placeOf: (node) => ({ outline: nodes.outline(node), orientation: nodes.orientation(node) }),
    ...nodeMover(
      nodes,
      shapes.map((entry) => [nodeOf(nodes, entry), entry.value]),
    ),
    layOut: async (warnings) =>
      designOf(
        resources,
        placePins(placed.nets, nodes, links, resources.shape, warnings),
        blockagesOf(nodes, resources, shapes),
      ),
  };
  return { ...designOf(resources, placed, blockages), cells };
}

function designOf(resources: Resources, { nets, hpwl }: PlacedNets, blockages: readonly Shape[]): DesignFile {
  const grid = fillGrid(resources);
  subtractBlockages(grid, blockages, resources);
  const placement = { hpwl, fullCapacity: resources.fullCapacity };
  const rules = rulesForWidths(grid, [0]);
  const design = { format: "bookshelf", grid, nets, rules, ranges: rangesFrom(0, grid.layers), placement } as const;
  return { design, macroObstructions: blockages };
}

/** Settles where the resources come from before the large files are read, so that a mistake there shows at once. */
function prepareResources(auxPath: string, paths: BookshelfPaths, reading: Reading): (nodes: Nodes) => Resources {
  const { tile, stack } = reading.options;
  if (paths.route) {
    if (tile !== undefined || stack !== undefined)
      throw new InputError(
        `${auxPath}: its .route file gives the GCells and layers, so --tile and --stack do not apply`,
      );
    const resources = reading.scan(paths.route, (scanner) => readResources(scanner, reading.warnings));
    return () => resources;
  }
  if (tile === undefined || stack === undefined) {
    throw new InputError(
      `${auxPath}: no .route file is listed, so give a GCell size with --tile (such as 1000x1000) ` +
        `and each layer's direction and tracks with --stack (such as ${STACK_EXAMPLE})`,
    );
  }
  const rows: Rectangle[] = readIfThere(reading, paths.scl, readRows, "the grid covers just the nodes");
  const outlinesOf = (nodes: Nodes): Rectangle[] =>
    Array.from({ length: nodes.count }, (_, node) => nodes.outline(node));
  return (nodes) => resourcesOver(rows.concat(outlinesOf(nodes)), tileSides(tile), stack);
}

function readIfThere<Item>(
  reading: Reading,
  path: string | undefined,
  read: (scanner: Scanner, warnings: Warnings) => Item[],
  instead: string,
): Item[] {
  if (path === undefined) return [];
  if (existsSync(path)) return reading.scan(path, (scanner) => read(scanner, reading.warnings));
  reading.warnings.add("files that are missing", `${path} is listed but missing, so ${instead}`);
  return [];
}

function blockagesOf(nodes: Nodes, { blockedLayers }: Resources, shapes: readonly NodeEntry<Rectangle[]>[]): Shape[] {
  const shapesOfNode = new Map(shapes.map((entry) => [nodeOf(nodes, entry), entry.value]));
  return blockedLayers.flatMap((entry) => {
    if (nodes.find(entry.name) === NOT_FOUND && entry.name.toString().startsWith(PLACEMENT_BLOCKAGE)) return [];
    const node = nodeOf(nodes, entry);
    const own = shapesOfNode.get(node) ?? [];
    const rectangles = own.length > 0 ? own : [nodes.outline(node)];
    return entry.value.flatMap((layer) => rectangles.map((rectangle) => ({ ...rectangle, layer })));
  });
}

function nodeOf(nodes: Nodes, { name, place }: NodeEntry<unknown>): number {
  const node = nodes.find(name);
  if (node === NOT_FOUND) throw new InputError(`${place}: node ${name} is not in the .nodes file`);
  return node;
}
