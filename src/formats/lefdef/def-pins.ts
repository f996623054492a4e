// The PINS of a DEF file: those of the design itself.
import { Column, type ColumnData, Room } from "../../base/columns.js";
import { NameList, type Names } from "../../base/names.js";
import { between, type Shape } from "../../design/shapes.js";
import { NameIndex, type NameTable } from "../name-index.js";
import type { Pose } from "../orientation.js";
import { isPlacement, readArea, readOptions, readPoint, readPose, skipToPoint } from "./def-syntax.js";
import { moved } from "./geometry.js";
import { NOT_ROUTING, placed, type Technology } from "./technology.js";
import { bytesOfToken, readable, type Tokens } from "./tokens.js";

export interface IoPin {
  readonly name: string;
  readonly line: number;
  readonly isSupply: boolean;
  /** Where they lie in the layout. None if the pin is not placed. */
  readonly shapes: readonly Shape[];
}

/** A piece of an I/O pin, with a place of its own. */
interface Port {
  readonly shapes: Shape[];
  pose?: Pose;
}

export function readIoPin(tokens: Tokens, technology: Technology): IoPin {
  const name = tokens.name("a pin's name");
  const { line } = tokens;
  const ports: Port[] = [{ shapes: [] }];
  let isSupply = false;
  readOptions(tokens, (keyword) => {
    const port = ports[ports.length - 1];
    if (keyword === "PORT") ports.push({ shapes: [] });
    else if (keyword === "SPECIAL") isSupply = true;
    else if (keyword === "USE") isSupply ||= /^(POWER|GROUND)$/.test(tokens.peek());
    else if (isPlacement(keyword)) port.pose = readPose(tokens);
    else if (keyword === "LAYER" || keyword === "POLYGON" || keyword === "VIA")
      port.shapes.push(...readPortShapes(tokens, technology, keyword));
  });
  // A port that is placed but not drawn is a point on the first layer.
  const point = [{ ...between(0, 0, 0, 0), layer: 0 }];
  const shapesOf = ({ shapes, pose }: Port): Shape[] =>
    pose ? (shapes.length > 0 ? shapes : point).map((shape) => placed(shape, pose)) : [];
  return { name, line, isSupply, shapes: ports.flatMap(shapesOf) };
}

function readPortShapes(tokens: Tokens, technology: Technology, keyword: string): Shape[] {
  const name = tokens.name(`the name after ${keyword}`);
  if (keyword === "VIA") {
    const via = technology.viaNamed(name);
    skipToPoint(tokens);
    const place = readPoint(tokens);
    return via.map((shape) => moved(shape, place));
  }
  const layer = technology.layerNamed(name);
  if (layer === NOT_ROUTING) tokens.fail(`a pin is on ${readable(name)}, which is not a routing layer`);
  skipToPoint(tokens);
  return readArea(tokens).map((rectangle) => ({ ...rectangle, layer }));
}

/** The pins as other threads read them. */
export interface IoPinTable {
  /** By `pinKey`. */
  readonly index: NameTable;
  readonly names: Names;
  readonly lines: ColumnData<Int32Array>;
  /** One entry more than there are pins: where their shapes begin in `sides`. */
  readonly starts: ColumnData<Int32Array>;
  /** Per shape: left, bottom, right, top and the layer. */
  readonly sides: ColumnData<Float64Array>;
}

const SHAPE_FIELDS = 5;

export function tableOf(pins: ReadonlyMap<string, IoPin>): IoPinTable {
  const room = new Room(pins.size);
  const [keys, names] = [new NameList(room), new NameList(room)];
  const [lines, starts, sides] = [
    new Column(room.ints()),
    new Column(room.ints()),
    new Column(room.floats(SHAPE_FIELDS)),
  ];
  starts.push(0);
  for (const [key, { name, line, shapes }] of pins) {
    keys.add(bytesOfToken(key), 0, key.length);
    names.add(bytesOfToken(name), 0, name.length);
    lines.push(line);
    for (const { left, bottom, right, top, layer } of shapes)
      for (const field of [left, bottom, right, top, layer]) sides.push(field);
    starts.push(sides.length);
  }
  return { index: new NameIndex(keys), names, lines, starts, sides };
}

export function shapesOfIoPin({ starts, sides: { values } }: IoPinTable, pin: number): Shape[] {
  const shapes: Shape[] = [];
  for (let at = starts.values[pin]; at < starts.values[pin + 1]; at += SHAPE_FIELDS) {
    const [left, bottom, right, top, layer] = values.subarray(at, at + SHAPE_FIELDS);
    shapes.push({ left, bottom, right, top, layer: layer | 0 });
  }
  return shapes;
}
