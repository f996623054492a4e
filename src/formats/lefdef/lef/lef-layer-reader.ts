// A LAYER of a LEF file.

import type { Warnings } from "../../../base/warnings.js";
import type { MetalLayer } from "../../../design/circuit.js";
import { HORIZONTAL, VERTICAL } from "../../../design/grid.js";
import { MAX_LAYERS } from "../../../design/limits.js";
import { type SpacingRule, spacingFor, spacingRulesIn } from "../grid/spacing.js";
import { readable, type Tokens } from "../tokens.js";
import { readBlock } from "./lef-cell-reader.js";
import type { Library } from "./library.js";

/** The values of LEF58_TYPE under which a routing layer carries no signals. */
const NOT_FOR_SIGNALS = /\b(POLYROUTING|(STACKED)?MIMCAP|HIGHR|TSVMETAL)\b/;

const FEMTOFARADS_PER_PICOFARAD = 1000;

/** What a layer's statements say. */
interface Statements {
  readonly words: Map<string, string>;
  readonly numbers: Map<string, number[]>;
  readonly spacings: SpacingRule[];
  /** In capitals. */
  readonly properties: Map<string, string>;
}

/** Reads it from its name on. */
export function readLayer(tokens: Tokens, library: Library, warnings: Warnings): void {
  const name = tokens.name("a layer's name");
  const start = tokens.line;
  // A statement of an unknown block.
  if (tokens.accept(";")) return;
  const { words, numbers, spacings, properties } = readStatements(tokens, name);
  if (library.layerNames.has(name)) return;
  library.layerNames.add(name);
  library.otherLayers.set(name, library.routingLayers.length - 1);
  if (words.get("TYPE") === "CUT") addCutLayer(library, name, numbers.get("RESISTANCE")?.[0]);
  if (words.get("TYPE") !== "ROUTING") return;

  const layer = `routing layer ${readable(name)}`;
  const direction = { HORIZONTAL, VERTICAL }[words.get("DIRECTION") ?? ""];
  const hasOtherUse = properties.has("LEF58_BACKSIDE") || NOT_FOR_SIGNALS.test(properties.get("LEF58_TYPE") ?? "");
  if (hasOtherUse || direction === undefined) {
    if (!hasOtherUse)
      warnings.add(
        "layers without a direction",
        `${tokens.place(start)}: ${layer} is neither HORIZONTAL nor VERTICAL, so it gets no wires`,
      );
    return;
  }
  // Of two values, the first is between vertical tracks and the second between horizontal ones.
  const acrossTracks = (keyword: string): number | undefined =>
    numbers.get(keyword)?.at(direction === HORIZONTAL ? -1 : 0);
  const width = numbers.get("WIDTH")?.[0] ?? tokens.fail(`${layer} has no WIDTH`, start);
  const spacing = spacingFor(spacings, width);
  const pitch = acrossTracks("PITCH") || width + spacing || tokens.fail(`${layer} has no PITCH`, start);
  if (!acrossTracks("PITCH"))
    warnings.add(
      "layers without a pitch",
      `${tokens.place(start)}: ${layer} has no PITCH; its width and spacing give one`,
    );
  const offset = acrossTracks("OFFSET") ?? pitch / 2;
  library.otherLayers.delete(name);
  library.routingLayers.push({ name, direction, pitch, offset, width, spacing });
  library.spacingRules.push(spacings);
  library.metals.push(metalOf(width, numbers));
  if (library.routingLayers.length > MAX_LAYERS)
    tokens.fail(`there may be at most ${MAX_LAYERS} routing layers`, start);
}

/** The LEF has ohms per square, and picofarads per square micron and per micron of either side. */
function metalOf(width: number, numbers: Statements["numbers"]): MetalLayer {
  const [perSquare, ofArea, ofSide] = ["RESISTANCE", "CAPACITANCE", "EDGECAPACITANCE"].map(
    (key) => numbers.get(key)?.[0],
  );
  const capacitance = FEMTOFARADS_PER_PICOFARAD * ((ofArea ?? 0) * width + 2 * (ofSide ?? 0));
  const resistance = perSquare && width > 0 ? perSquare / width : undefined;
  return { width, resistance, capacitance: capacitance || undefined, cutNames: [] };
}

function addCutLayer({ metals }: Library, name: string, resistance: number | undefined): void {
  const below = metals.pop();
  if (below)
    metals.push({ ...below, cutNames: [...below.cutNames, name], viaResistance: below.viaResistance ?? resistance });
}

function readStatements(tokens: Tokens, name: string): Statements {
  const found: Statements = { words: new Map(), numbers: new Map(), spacings: [], properties: new Map() };
  readBlock(tokens, name, (keyword) => {
    if (keyword === "TYPE" || keyword === "DIRECTION") found.words.set(keyword, tokens.peek());
    else if (/^(PITCH|OFFSET|WIDTH)$/.test(keyword)) found.numbers.set(keyword, readNumbers(tokens, keyword));
    else if (keyword === "SPACING" || keyword === "SPACINGTABLE") found.spacings.push(...readSpacing(tokens, keyword));
    else if (/^(RESISTANCE|(EDGE)?CAPACITANCE)$/.test(keyword)) found.numbers.set(keyword, readParasitic(tokens));
    else if (keyword === "PROPERTY") readProperties(tokens, found);
    else if (/^[AD]CCURRENTDENSITY$/.test(keyword)) skipDensityTable(tokens);
    return false;
  });
  return found;
}

/** One or two, which must end their statement. Only an offset may be negative. */
function readNumbers(tokens: Tokens, what: string): number[] {
  const read = (): number => tokens.number(what, what === "OFFSET" ? undefined : 0);
  const numbers = [read()];
  if (tokens.atNumber()) numbers.push(read());
  if (tokens.peek() !== ";") tokens.failExpecting('";"');
  return numbers;
}

/** Nothing for a table by width, as old files have, or for a value below 0. */
function readParasitic(tokens: Tokens): number[] {
  if (!tokens.accept("RPERSQ")) tokens.accept("CPERSQDIST");
  return tokens.atNumber() ? [tokens.number("a resistance or a capacitance")].filter((value) => value >= 0) : [];
}

function readSpacing(tokens: Tokens, keyword: string): SpacingRule[] {
  const words = [keyword];
  if (keyword === "SPACING") words.push(String(tokens.number("the spacing", 0)));
  while (!tokens.isAt(";")) words.push(tokens.keyword('";"'));
  return spacingRulesIn(words);
}

function readProperties(tokens: Tokens, { properties, spacings }: Statements): void {
  while (!tokens.isAt(";")) {
    const name = tokens.keyword("a property's name");
    const value = tokens.isAt(";") ? "" : tokens.wholeText("the property's value").toUpperCase();
    properties.set(name, value);
    if (/^LEF5[78]_SPACING(TABLE)?$/.test(name))
      spacings.push(...value.split(";").flatMap((statement) => spacingRulesIn(statement.trim().split(/\s+/))));
  }
}

/** Such a table goes on over several statements, one of which begins with WIDTH. */
function skipDensityTable(tokens: Tokens): void {
  tokens.name("the kind of current");
  if (!tokens.atNumber()) tokens.skipPast("TABLEENTRIES");
}
