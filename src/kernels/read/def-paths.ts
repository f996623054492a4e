// A path of a special net that begins with NEW. A power grid has millions.

import { Doubles } from "../common/memory";
import { setup } from "./def-items";
import {
  accept,
  advance,
  isAt,
  isAtName,
  Keyword,
  OPEN,
  PLUS,
  peekWord,
  pointX,
  pointY,
  SEMICOLON,
  takeNumber,
  takePoint,
  takeWord,
  WordKind,
} from "./def-tokens";
import { NOT_FOUND } from "./names";
import { ColumnKind, push } from "./part";
import { placed, placeShape, ShapeField } from "./placement";

export function readSpecialPath(): boolean {
  const glossary = setup.glossary;
  if (takeWord(glossary, WordKind.keyword) !== Keyword.path) return false;
  let layer = takeWord(glossary, WordKind.layer);
  const width = takeNumber();
  if (layer === NOT_FOUND || width < 0) return false;
  if (accept(PLUS)) {
    if (takeWord(glossary, WordKind.keyword) !== Keyword.shape || !isAtName()) return false;
    if (peekWord(glossary, WordKind.keyword) !== Keyword.ignored) return false;
    advance();
  }
  if (!takePoint(false)) return false;
  while (!isAt(PLUS) && !isAt(SEMICOLON)) {
    if (isAt(OPEN)) {
      if (!readWire(layer, f64(width) / 2)) return false;
      continue;
    }
    const via = takeWord(glossary, WordKind.via);
    if (via === NOT_FOUND) return peekWord(glossary, WordKind.keyword) === Keyword.path;
    layer = addVia(via, max(0, takeWord(glossary, WordKind.orientation)), layer);
  }
  return true;
}

/** A special wire ends flush with its points. */
function readWire(layer: i32, halfWidth: f64): boolean {
  const x = pointX;
  const y = pointY;
  if (!takePoint(true)) return false;
  const across = y !== pointY ? halfWidth : 0;
  const up = x !== pointX ? halfWidth : 0;
  pushShape(min(x, pointX) - across, min(y, pointY) - up, max(x, pointX) + across, max(y, pointY) + up, layer);
  return true;
}

/** Returns the layer on which the path goes on. */
function addVia(via: i32, orientation: i32, layer: i32): i32 {
  let next = layer;
  for (let at = setup.viaStart[via]; at < setup.viaStart[via + 1]; at += ShapeField.count) {
    const shape: Doubles = setup.viaShapes.from(at);
    const own = i32(shape[ShapeField.layer]);
    placeShape(shape, pointX, pointY, orientation);
    pushShape(placed.left, placed.bottom, placed.right, placed.top, own);
    if (next === layer) next = own;
  }
  return next;
}

function pushShape(left: f64, bottom: f64, right: f64, top: f64, layer: i32): void {
  push<f64>(ColumnKind.shape, left);
  push<f64>(ColumnKind.shape, bottom);
  push<f64>(ColumnKind.shape, right);
  push<f64>(ColumnKind.shape, top);
  push<f64>(ColumnKind.shape, layer);
}
