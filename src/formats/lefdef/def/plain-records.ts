// What the kernels need to read a DEF's components, nets and special paths. What is not in a glossary is left to TypeScript.

import { Column } from "../../../base/columns.js";
import { MAX_PINS } from "../../../design/limits.js";
import { CLOCK, SUPPLY } from "../../../design/netlist.js";
import { newStruct } from "../../../wasm/allocation.js";
import { Keyword, ReadTask, WordKind } from "../../../wasm/generated/constants.js";
import { DEF_SETUP_STRUCT, type DefSetupFields } from "../../../wasm/generated/structs.js";
import type { Values } from "../../../wasm/struct.js";
import type { ReadingSpace } from "../../kernels/reading-space.js";
import { orientationNamed } from "../../orientation.js";
import type { PlainRecords } from "../../text/sections.js";
import { type Obstructions, pushShape } from "../grid/obstructions.js";
import type { Technology } from "../technology.js";
import type { Components } from "./def-components.js";
import type { DefNets, NetContext } from "./def-nets.js";
import { Glossary } from "./glossary.js";

const OF_COMPONENTS = "SOURCE WEIGHT HALO ROUTEHALO REGION UNPLACED EEQMASTER MASKSHIFT";
const OF_NETS = "SOURCE WEIGHT FIXEDBUMP ORIGINAL PATTERN ESTCAP FREQUENCY XTALK";
const WIRE_SHAPES = "RING PADRING BLOCKRING STRIPE FOLLOWPIN IOWIRE COREWIRE BLOCKWIRE BLOCKAGEWIRE FILLWIRE DRCFILL";
/** In a path these are no via's name. */
const PATH_KEYWORDS = /^([(-]|NEW|ROUTED|FIXED|COVER|NOSHIELD|MASK|VIRTUAL|RECT|DO)$/i;

export function plainComponents(space: ReadingSpace, technology: Technology, components: Components): PlainRecords {
  const glossary = new Glossary()
    .addOrientations()
    .addAll(WordKind.keyword, "PLACED FIXED COVER", Keyword.placement)
    .addAll(WordKind.keyword, OF_COMPONENTS, Keyword.ignored);
  for (const [number, cell] of technology.cells.entries()) glossary.add(WordKind.cell, cell.name, number);
  const sizes = technology.cells.flatMap(({ width, height }) => [technology.scaled(width), technology.scaled(height)]);
  const setup = setUp(space, {
    glossary: glossary.writeTo(space),
    cellSizes: space.addressOf(Float64Array.from(sizes)),
  });
  const { names, lines, cells, poses } = components;
  return {
    task: ReadTask.defComponents,
    setup,
    adopt(part, line) {
      part.appendNamesTo(names);
      part.appendTo(lines, "line", line);
      part.appendTo(cells, "cell");
      part.appendTo(poses, "pose");
      return true;
    },
    targets: () => ({
      ...{ nameEnd: names.start, nameBytes: names.bytes },
      ...{ line: lines.values, cell: cells.values, pose: poses.values },
    }),
  };
}

/** Nothing if the index of the components lies outside the heap: it is then too large for it. */
export function plainNets(
  space: ReadingSpace,
  context: NetContext,
  nets: DefNets,
  ioPins: Iterable<string>,
): PlainRecords | undefined {
  const { technology, components, cells, busBits } = context;
  if (!space.holds(components.table)) return undefined;
  const glossary = new Glossary()
    .add(WordKind.keyword, "USE", Keyword.use)
    .add(WordKind.keyword, "NONDEFAULTRULE", Keyword.rule)
    .addAll(WordKind.keyword, OF_NETS, Keyword.ignored)
    .addAll(WordKind.use, "SIGNAL ANALOG RESET SCAN TIEOFF", 0)
    .addAll(WordKind.use, "POWER GROUND", SUPPLY)
    .add(WordKind.use, "CLOCK", CLOCK);
  for (const [name, rule] of technology.ruleNumbers) glossary.add(WordKind.rule, name, rule);
  for (const [number, key] of [...ioPins].entries()) glossary.add(WordKind.ioPin, key, number);
  for (const cell of technology.cellsAmong(cells, components.names.count))
    for (const [number, key] of [...technology.cells[cell].pins.keys()].entries())
      glossary.add(WordKind.firstCellPin + cell, key, number);
  const setup = setUp(space, {
    glossary: glossary.writeTo(space, busBits),
    components: space.nameTable(components).address,
    cells: space.addressOf(cells, components.names.count),
  });
  const { names, lines, traits, rules, pinEnd, componentOfPin, numberOfPin } = nets;
  return {
    task: ReadTask.defNets,
    setup,
    adopt(part, line) {
      if (numberOfPin.length + part.bytesIn("numberOfPin") / 4 > MAX_PINS) return false;
      part.appendNamesTo(names);
      part.appendTo(lines, "line", line);
      part.appendTo(traits, "traits");
      part.appendTo(rules, "rule");
      part.appendTo(pinEnd, "pinEnd", numberOfPin.length);
      part.appendTo(componentOfPin, "componentOfPin");
      part.appendTo(numberOfPin, "numberOfPin");
      return true;
    },
    targets: () => ({
      ...{
        nameEnd: names.start,
        nameBytes: names.bytes,
        line: lines.values,
        traits: traits.values,
        rule: rules.values,
      },
      ...{ pinEnd: pinEnd.values, componentOfPin: componentOfPin.values, numberOfPin: numberOfPin.values },
    }),
  };
}

export function plainSpecialPaths(space: ReadingSpace, technology: Technology, { shapes }: Obstructions): PlainRecords {
  const glossary = new Glossary()
    .addOrientations()
    .add(WordKind.keyword, "NEW", Keyword.path)
    .add(WordKind.keyword, "SHAPE", Keyword.shape)
    .addAll(WordKind.keyword, WIRE_SHAPES, Keyword.ignored);
  for (const [layer, { name }] of technology.layers.entries()) glossary.add(WordKind.layer, name, layer);
  const viaShapes = new Column<Float64Array>(new Float64Array(0));
  const viaStart = [0];
  for (const [name, via] of technology.usableVias()) {
    if (
      PATH_KEYWORDS.test(name) ||
      orientationNamed(name) !== undefined ||
      via.some(({ spacing }) => spacing !== undefined)
    )
      continue;
    glossary.add(WordKind.via, name, viaStart.length - 1);
    for (const shape of via) pushShape(viaShapes, shape, shape.layer);
    viaStart.push(viaShapes.length);
  }
  return {
    task: ReadTask.defSpecialPaths,
    setup: setUp(space, {
      glossary: glossary.writeTo(space),
      viaStart: space.addressOf(Int32Array.from(viaStart)),
      viaShapes: space.addressOf(viaShapes.values),
    }),
    adopt(part) {
      part.appendTo(shapes, "shape");
      return true;
    },
    targets: () => ({ shape: shapes.values }),
  };
}

function setUp({ heap }: ReadingSpace, values: Partial<Values<DefSetupFields>>): () => number {
  const { address } = Object.assign(newStruct(heap, DEF_SETUP_STRUCT), values);
  return () => address;
}
