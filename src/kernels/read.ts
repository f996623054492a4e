// The program that reads designs, on all threads. formats/kernels/ has TypeScript's side.
//
// Its readers know only the plainest spelling of each kind of record, and stop at anything else. The readers in TypeScript
// go on from there. So those alone define a format, and give its errors and warnings.

import { Ints } from "./common/memory";
import { DefSetup, readComponent, readNet, useDefSetup } from "./read/def-items";
import { readSpecialPath } from "./read/def-paths";
import { beginTokens } from "./read/def-tokens";
import { Ispd2008Setup, readIspd2008Net, useIspd2008Setup } from "./read/ispd2008-nets";
import { indexNames, NameTable } from "./read/names";
import { beginPart, Part, partAt } from "./read/part";
import { placeNets } from "./read/pin-access";
import { Placement, TrackSet } from "./read/placement";
import { at, beginText, line, skipSpace } from "./read/text";

// Only so that they are not all inlined into one function, which would take long to optimise.
export { readComponent, readNet } from "./read/def-items";
export { readSpecialPath } from "./read/def-paths";
export { Keyword, WordKind } from "./read/def-tokens";
export { readIspd2008Net } from "./read/ispd2008-nets";
export { indexMetal } from "./read/metal-index";
export { ColumnKind, columnOf, MOST_PARTS, PART_BYTES, partAt, shiftColumn } from "./read/part";
export { Finding, placeNets } from "./read/pin-access";
export { ChosenField, NO_COMPONENT, NOT_CHOSEN, NOT_PLACED, PinFlag, ShapeField } from "./read/placement";
export { openTracks } from "./read/tracks";

/** The kinds of step. */
export enum ReadTask {
  // Their items are parts, each with a slice of text.
  ispd2008Nets,
  defComponents,
  defNets,
  defSpecialPaths,
  /** Parts, each with a range of nets. */
  placeNets,
  /** Names. */
  indexNames,
  /** Those from here on are those of formats/kernels/kernel-job.ts. */
  count,
}

let parts = changetype<Ints>(0);
let setup: usize = 0;

/** `taskSetup` is the record that the job's kind of task takes. */
export function attach(allParts: Ints, taskSetup: usize): void {
  parts = allParts;
  setup = taskSetup;
}

/** Only so that TypeScript sees those records. */
export function describe(_ispd2008: Ispd2008Setup, _def: DefSetup, _placement: Placement, _tracks: TrackSet): void {}

/** Returns false, as the board asks of a direct call. */
export function runTask(task: ReadTask, from: i32, to: i32): boolean {
  if (task === ReadTask.indexNames) indexNames(changetype<NameTable>(setup), from, to);
  else for (let index = from; index < to; index++) fillPart(task, partAt(parts, index));
  return false;
}

function fillPart(task: ReadTask, part: Part): void {
  if (task === ReadTask.placeNets) placeNets(changetype<Placement>(setup), part);
  // Columns cannot take back half a record, so those before it are read once more.
  else if (!readRecords(task, part, i32.MAX_VALUE)) readRecords(task, part, part.records);
}

/** Reads those that begin in the slice. False if one is not plain. */
function readRecords(task: ReadTask, part: Part, most: i32): boolean {
  beginPart(part);
  beginText(part.from, part.textEnd);
  if (task === ReadTask.ispd2008Nets) useIspd2008Setup(changetype<Ispd2008Setup>(setup));
  else {
    useDefSetup(changetype<DefSetup>(setup));
    beginTokens();
  }
  for (; at < part.to && part.records < most; part.records++) {
    if (!readRecord(task)) return false;
    skipSpace();
  }
  part.reached = at;
  part.lines = line;
  return true;
}

function readRecord(task: ReadTask): boolean {
  if (task === ReadTask.ispd2008Nets) return readIspd2008Net();
  if (task === ReadTask.defComponents) return readComponent();
  return task === ReadTask.defNets ? readNet() : readSpecialPath();
}
