import { absent, Ints } from "../common/memory";
import { packTile } from "../common/tiles";
import { Places } from "./borders";
import { ColumnKind, lengthOf, push, pushName } from "./part";
import {
  at,
  end,
  HASH,
  LINE_FEED,
  line,
  NOT_A_NUMBER,
  skip,
  skipBlanks,
  skipSpace,
  wholeNumber,
  wordSize,
} from "./text";

@unmanaged
@final
export class Ispd2008Setup {
  columns: Places;
  rows: Places;
  layers: i32;
  hasWidths: boolean;
  hasPinLayers: boolean;
  /** By rule, the widths that have been met. A net of another is not plain. */
  widths: Ints;
  ruleCount: i32;
}

let setup = absent<Ispd2008Setup>();

export function useIspd2008Setup(shared: Ispd2008Setup): void {
  setup = shared;
}

export function readIspd2008Net(): boolean {
  const nameSize = wordSize();
  if (nameSize === 0 || load<u8>(at) === HASH) return false;
  pushName(at, nameSize);
  push<i32>(ColumnKind.line, line);
  skip(nameSize);
  const id = takeNumber();
  const pins = takeNumber();
  const width = setup.hasWidths ? takeNumber() : 0;
  let rule = 0;
  while (rule < setup.ruleCount && setup.widths[rule] !== width) rule++;
  if (id === NOT_A_NUMBER || pins < 0 || rule === setup.ruleCount || !endsLine()) return false;
  for (let pin = 0; pin < pins; pin++) if (!readPin()) return false;
  push<i32>(ColumnKind.id, id);
  push<i32>(ColumnKind.rule, rule);
  push<i32>(ColumnKind.pinEnd, lengthOf<i32>(ColumnKind.accessEnd));
  return true;
}

function readPin(): boolean {
  skipSpace();
  if (at === end) return false;
  const x = takeNumber();
  const y = takeNumber();
  const layer = setup.hasPinLayers ? takeNumber() : 1;
  if (x === NOT_A_NUMBER || y === NOT_A_NUMBER || layer < 1 || layer > setup.layers) return false;
  const column = setup.columns.tileAt(x);
  const row = setup.rows.tileAt(y);
  if (u32(column) >= u32(setup.columns.tiles()) || u32(row) >= u32(setup.rows.tiles())) return false;
  push<i32>(ColumnKind.accessTile, packTile(column, row));
  push<u8>(ColumnKind.accessLayer, u8(layer - 1));
  push<i32>(ColumnKind.accessEnd, lengthOf<i32>(ColumnKind.accessTile));
  return endsLine();
}

function takeNumber(): i32 {
  skipBlanks();
  const size = wordSize();
  const value = wholeNumber(size);
  skip(size);
  return value;
}

function endsLine(): boolean {
  skipBlanks();
  return load<u8>(at) === LINE_FEED;
}
