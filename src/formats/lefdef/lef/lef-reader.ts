import type { Warnings } from "../../../base/warnings.js";
import { GeneratedVia, type NamedShape } from "../geometry.js";
import { describeUnknownLayer, UNKNOWN_LAYERS } from "../technology.js";
import { readable, type Tokens } from "../tokens.js";
import { GeometryReader, readBlock, readCell } from "./lef-cell-reader.js";
import { readLayer } from "./lef-layer-reader.js";
import { type Library, type NonDefaultRule, USUAL_BUS_BITS } from "./library.js";

/** Blocks that hold nothing for routing. The first kind ends with its own keyword, the second with its name. */
const SKIPPED_SECTION = /^(PROPERTYDEFINITIONS|SPACING|IRDROP|NOISETABLE|CORRECTIONTABLE)$/;
const SKIPPED_DEFINITION = /^(SITE|VIARULE|ARRAY)$/;

/** Adds a LEF file to the library. Of two definitions with one name, the first holds. */
export function readLef(tokens: Tokens, library: Library, warnings: Warnings): void {
  let busBits = USUAL_BUS_BITS;
  while (!tokens.atEnd()) {
    const keyword = tokens.keyword("a statement");
    if (keyword === "LAYER") readLayer(tokens, library, warnings);
    else if (keyword === "VIA") readVia(tokens, library);
    else if (keyword === "NONDEFAULTRULE") readRule(tokens, library);
    else if (keyword === "UNITS") readUnits(tokens, library);
    else if (keyword === "BUSBITCHARS") busBits = readBusBits(tokens);
    else if (keyword === "MACRO") {
      const place = tokens.place();
      const cell = readCell(tokens, library, busBits);
      if (!library.cells.has(cell.name)) library.cells.set(cell.name, cell);
      else
        warnings.add(
          "macros defined twice",
          `${place}: macro ${readable(cell.name)} is defined again; the first holds`,
        );
    } else if (keyword === "DIEAREA") tokens.fail("this is a DEF file, not a LEF file");
    else skipOther(tokens, keyword);
  }
}

function skipOther(tokens: Tokens, keyword: string): void {
  if (SKIPPED_SECTION.test(keyword)) tokens.skipBlock(keyword);
  else if (SKIPPED_DEFINITION.test(keyword)) tokens.skipBlock(tokens.name("a name"));
  else if (keyword === "BEGINEXT") tokens.skipPast("ENDEXT");
  // Of the library, or of a block that is unknown and was skipped statement by statement.
  else if (keyword === "END") tokens.next('the name after "END"');
  else if (keyword !== ";") tokens.skipPast(";");
}

function readUnits(tokens: Tokens, library: Library): void {
  readBlock(tokens, "UNITS", (keyword) => {
    if (keyword === "DATABASE" && tokens.accept("MICRONS") && tokens.atNumber()) {
      const units = tokens.number("the database units", 0);
      library.databaseUnits ??= units;
    }
    return false;
  });
}

export function readBusBits(tokens: Tokens): string {
  const pair = tokens.name("the bus bit characters").replace(/^"/, "");
  if (pair.length !== 2) tokens.fail("BUSBITCHARS must be two characters");
  tokens.expect(";");
  return pair;
}

function readVia(tokens: Tokens, library: Library): void {
  const name = tokens.name("a via's name");
  const shapes: NamedShape[] = [];
  const geometry = new GeometryReader(tokens, library, shapes);
  const generated = new GeneratedVia();
  readBlock(tokens, name, (keyword) => {
    // These three end no statement.
    return (
      /^(DEFAULT|GENERATED|TOPOFSTACKONLY)$/.test(keyword) || generated.read(keyword, tokens) || geometry.read(keyword)
    );
  });
  if (!library.vias.has(name)) library.vias.set(name, [...shapes, ...generated.shapes()]);
}

function readRule(tokens: Tokens, library: Library): void {
  const name = tokens.name("a rule's name");
  const rule: NonDefaultRule = new Map();
  readBlock(tokens, name, (keyword) => {
    if (keyword === "VIA") readVia(tokens, library);
    else if (keyword === "SPACING") tokens.skipBlock(keyword);
    else if (keyword === "LAYER") readRuleLayer(tokens, library, rule);
    else return false;
    return true;
  });
  if (!library.rules.has(name)) library.rules.set(name, rule);
}

function readRuleLayer(tokens: Tokens, library: Library, rule: NonDefaultRule): void {
  const name = tokens.name("a layer's name");
  if (!library.layerNames.has(name)) tokens.warn(UNKNOWN_LAYERS, describeUnknownLayer(name, " of this rule"));
  const wire = { width: 0, spacing: 0 };
  readBlock(tokens, name, (keyword) => {
    if (keyword === "WIDTH") wire.width = tokens.number("the width", 0);
    if (keyword === "SPACING") wire.spacing = tokens.number("the spacing", 0);
    return false;
  });
  rule.set(name, wire);
}
