// The PINS of a DEF file, which are those of the design itself, and the virtual pins of its nets.

import type { Warnings } from "../../../base/warnings.js";
import type { PinDirection } from "../../../design/circuit.js";
import { between, type Shape } from "../../../design/shapes.js";
import type { Pose } from "../../orientation.js";
import { moved } from "../geometry.js";
import { directionNamed } from "../lef/library.js";
import { type Metal, NOT_ROUTING, placed, type Technology } from "../technology.js";
import { readable, type Tokens } from "../tokens.js";
import { isPlacement, readArea, readOptions, readPoint, readPose, skipToPoint } from "./def-syntax.js";

export interface IoPin {
  readonly name: string;
  readonly line: number;
  /** As its `+ NET` has it. */
  readonly net: string | undefined;
  readonly isSupply: boolean;
  readonly direction: PinDirection | undefined;
  /** The shapes of each port that is placed, where they lie in the layout. */
  readonly ports: (readonly Metal[])[];
}

/** Metal that a net must reach, and that is no pin of a cell: a port of an I/O pin, a virtual pin, or special wiring. */
export interface Terminal {
  readonly name: string;
  readonly line: number;
  /** None for an I/O pin that is not placed. */
  readonly shapes: readonly Shape[];
  /** Only for a port of an I/O pin. */
  readonly ioPin?: IoPin;
}

/** A piece of an I/O pin, with a place of its own. */
interface Port {
  readonly shapes: Metal[];
  /** Those on layers that are not for signals, moved to the nearest that is. */
  readonly offLayers: Metal[];
  pose?: Pose;
  isOnUnknownLayer?: boolean;
}

/** A port that is placed but not drawn is a point on the first layer. */
const POINT: Metal[] = [{ ...between(0, 0, 0, 0), layer: 0 }];

export function readIoPin(tokens: Tokens, technology: Technology, warnings: Warnings): IoPin {
  const name = tokens.name("a pin's name");
  const { line } = tokens;
  const ports: Port[] = [{ shapes: [], offLayers: [] }];
  let net: string | undefined;
  let isSupply = false;
  let direction: PinDirection | undefined;
  readOptions(tokens, (keyword) => {
    const port = ports[ports.length - 1];
    if (keyword === "PORT") ports.push({ shapes: [], offLayers: [] });
    else if (keyword === "NET") net = tokens.name("the pin's net");
    else if (keyword === "DIRECTION") direction = directionNamed(tokens.peek());
    else if (keyword === "SPECIAL") isSupply = true;
    else if (keyword === "USE") isSupply ||= /^(POWER|GROUND)$/.test(tokens.peek());
    else if (isPlacement(keyword)) port.pose = readPose(tokens);
    else if (keyword === "VIA") port.shapes.push(...readPortVia(tokens, technology));
    else if (keyword === "LAYER" || keyword === "POLYGON") {
      const layerName = tokens.name(`the name after ${keyword}`);
      const shapes = technology.library.otherLayers.has(layerName) ? port.offLayers : port.shapes;
      const layer = technology.layerNearest(layerName);
      const spacing = technology.spacingOf(layer, skipToPoint(tokens));
      for (const { left, bottom, right, top } of readArea(tokens))
        if (layer === NOT_ROUTING) port.isOnUnknownLayer = true;
        else shapes.push({ left, bottom, right, top, layer, spacing });
    }
  });
  // Metal on other layers matters only to a signal that has no more.
  const keepsOffLayers =
    !isSupply && ports.every((port) => port.shapes.length === 0) && ports.some((port) => port.offLayers.length > 0);
  if (keepsOffLayers) warnOfPinOffLayers(warnings, tokens.place(line), `pin ${readable(name)}`);
  const shapesOf = ({ shapes, offLayers, pose, isOnUnknownLayer }: Port): Metal[] => {
    const drawn =
      shapes.length + offLayers.length === 0 && !isOnUnknownLayer ? POINT : keepsOffLayers ? offLayers : shapes;
    return pose ? drawn.map((shape) => placed(shape, pose)) : [];
  };
  const placedPorts = ports.map(shapesOf).filter(({ length }) => length > 0);
  if (placedPorts.length === 0 && !isSupply && ports.some(({ pose, isOnUnknownLayer }) => pose && isOnUnknownLayer))
    tokens.fail(`pin ${readable(name)} is only on layers that are in no LEF file`, line);
  return { name, line, net, isSupply, direction, ports: placedPorts };
}

export function warnOfPinOffLayers(warnings: Warnings, place: string, pin: string): void {
  warnings.add(
    "pins that are on no layer for signals",
    `${place}: ${pin} is on no layer for signals, so its net is led to the nearest that is`,
  );
}

function readPortVia(tokens: Tokens, technology: Technology): Metal[] {
  const via = technology.viaNamed(tokens.name("the name after VIA"));
  skipToPoint(tokens);
  const place = readPoint(tokens);
  return via.map((shape) => moved(shape, place));
}

/** Reads a net's `+ VPIN`, from its name on. One that is not placed has no shapes. */
export function readVirtualPin(tokens: Tokens, technology: Technology): Terminal {
  const name = tokens.name("a virtual pin's name");
  const { line } = tokens;
  const layer = tokens.accept("LAYER") ? Math.max(0, technology.layerNearest(tokens.name("a layer's name"))) : 0;
  const areas = readArea(tokens);
  if (!isPlacement(tokens.peek())) return { name, line, shapes: [] };
  tokens.skip("a placement");
  const pose = readPose(tokens);
  return { name, line, shapes: areas.map((area) => placed({ ...area, layer }, pose)) };
}
