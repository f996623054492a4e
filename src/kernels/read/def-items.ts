// The items of COMPONENTS and NETS.

import { absent, Doubles, Ints } from "../common/memory";
import {
  accept,
  advance,
  CLOSE,
  DASH,
  Glossary,
  isAt,
  isAtKeyword,
  isAtName,
  Keyword,
  OPEN,
  PLUS,
  pointX,
  pointY,
  SEMICOLON,
  STAR,
  size,
  skipValues,
  takePoint,
  takeWord,
  WordKind,
} from "./def-tokens";
import { NameTable, NOT_FOUND } from "./names";
import { ColumnKind, lengthOf, push, pushName } from "./part";
import { NO_COMPONENT, NOT_PLACED, turnedX, turnedY } from "./placement";
import { at, line } from "./text";

/** Each kind of task needs the glossary, and some of the rest. */
@unmanaged
@final
export class DefSetup {
  glossary: Glossary;
  /** For components: each cell's width and height. */
  cellSizes: Doubles;
  /** For nets: the components, and the cell of each. */
  components: NameTable;
  cells: Ints;
  /** For paths: where each via's shapes begin, and last where they end. */
  viaStart: Ints;
  viaShapes: Doubles;
}

const PIN = 0x4e4950;
const MUSTJOIN = 0x53554d;

export let setup = absent<DefSetup>();

export function useDefSetup(shared: DefSetup): void {
  setup = shared;
}

export function readComponent(): boolean {
  if (!accept(DASH) || !takeName()) return false;
  const cell = takeWord(setup.glossary, WordKind.cell);
  if (cell === NOT_FOUND) return false;
  let orientation = NOT_PLACED;
  while (accept(PLUS)) {
    const keyword = takeWord(setup.glossary, WordKind.keyword);
    if (keyword === Keyword.placement) {
      orientation = takePoint(false) ? takeWord(setup.glossary, WordKind.orientation) : NOT_FOUND;
      if (orientation === NOT_FOUND) return false;
    }
    if (keyword === NOT_FOUND || !skipValues()) return false;
  }
  // DEF gives the lower left corner of an instance as it lies, which is not where its origin is.
  const width = setup.cellSizes[2 * cell];
  const height = setup.cellSizes[2 * cell + 1];
  const isPlaced = orientation !== NOT_PLACED;
  push<i32>(ColumnKind.cell, cell);
  push<f64>(ColumnKind.pose, isPlaced ? f64(pointX) - min<f64>(0, turnedX(orientation, width, height)) : 0);
  push<f64>(ColumnKind.pose, isPlaced ? f64(pointY) - min<f64>(0, turnedY(orientation, width, height)) : 0);
  push<f64>(ColumnKind.pose, orientation);
  return accept(SEMICOLON);
}

export function readNet(): boolean {
  if (!accept(DASH) || isAtKeyword(MUSTJOIN, 8) || !takeName()) return false;
  while (accept(OPEN)) if (!readConnection()) return false;
  let traits = 0;
  let rule = 0;
  while (accept(PLUS)) {
    const keyword = takeWord(setup.glossary, WordKind.keyword);
    if (keyword === Keyword.use) traits = takeWord(setup.glossary, WordKind.use);
    else if (keyword === Keyword.rule) rule = takeWord(setup.glossary, WordKind.rule);
    else if (keyword !== Keyword.ignored) return false;
    if (traits === NOT_FOUND || rule === NOT_FOUND || !skipValues()) return false;
  }
  push<i32>(ColumnKind.traits, traits);
  push<i32>(ColumnKind.rule, rule);
  push<i32>(ColumnKind.pinEnd, lengthOf<i32>(ColumnKind.numberOfPin));
  return accept(SEMICOLON);
}

function readConnection(): boolean {
  const isIo = isAtKeyword(PIN, 3);
  const component = isIo ? NO_COMPONENT : setup.components.find(at, size);
  if (!isIo && (component === NOT_FOUND || isAt(STAR) || size === 0)) return false;
  advance();
  const pin = takeWord(setup.glossary, isIo ? WordKind.ioPin : WordKind.firstCellPin + setup.cells[component]);
  push<i32>(ColumnKind.componentOfPin, component);
  push<i32>(ColumnKind.numberOfPin, pin);
  return pin !== NOT_FOUND && accept(CLOSE);
}

function takeName(): boolean {
  if (!isAtName()) return false;
  pushName(at, size);
  push<i32>(ColumnKind.line, line);
  advance();
  return true;
}
