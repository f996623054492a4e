// The COMPONENTS and PINS of a DEF file: all that a net can connect to.
import { NameList, nameAt } from "../../base/names.js";
import { between, type Shape } from "../../design/shapes.js";
import { NameIndex, NOT_FOUND } from "../name-index.js";
import type { Pose } from "../orientation.js";
import { isPlacement, readArea, readOptions, readPoint, readPose, readSection, skipToPoint } from "./def-syntax.js";
import { moved } from "./geometry.js";
import { type Master, NOT_ROUTING, placed, poseAtCorner, type Technology } from "./technology.js";
import { bytesOfToken, readable, type Tokens } from "./tokens.js";

export class Components {
  readonly masters: Master[] = [];
  /** Absent for one that is not placed. */
  readonly poses: (Pose | undefined)[] = [];
  readonly lines: number[] = [];
  private readonly names = new NameList(0);
  private index = new NameIndex(this.names);

  read(tokens: Tokens, technology: Technology): void {
    readSection(tokens, "COMPONENTS", () => this.readOne(tokens, technology), "cells");
    this.index = new NameIndex(this.names);
    const repeat = this.index.firstRepeat;
    if (repeat !== NOT_FOUND) tokens.fail(`a second component is named ${this.nameOf(repeat)}`, this.lines[repeat]);
  }

  find(token: string): number {
    return this.index.findHoweverEscaped(bytesOfToken(token));
  }

  nameOf(component: number): string {
    return nameAt(this.names, component);
  }

  private readOne(tokens: Tokens, technology: Technology): void {
    const name = bytesOfToken(tokens.name("a component's name"));
    this.names.add(name, 0, name.length);
    this.lines.push(tokens.line);
    const master = technology.masterNamed(tokens.name("the component's cell"));
    let pose: Pose | undefined;
    readOptions(tokens, (keyword) => {
      if (isPlacement(keyword)) pose = poseAtCorner(master, readPose(tokens));
    });
    this.masters.push(master);
    this.poses.push(pose);
  }
}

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
