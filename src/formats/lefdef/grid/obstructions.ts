import { Column, type Room } from "../../../base/columns.js";
import { HORIZONTAL } from "../../../design/grid.js";
import { grown, type Shape } from "../../../design/shapes.js";
import { MAX_LAYERS, ShapeField } from "../../../wasm/generated/constants.js";
import type { RoutingLayer } from "../lef/library.js";
import { type Metal, NOT_ROUTING } from "../technology.js";

/** A range of the numbers in `Obstructions.shapes`. */
export type ShapeRange = readonly [from: number, to: number];

/** The metal beside the cells' that wires keep clear of, sized so that each layer's own spacing holds for all of it. */
export class Obstructions {
  /** By `ShapeField`. */
  readonly shapes: Column<Float64Array>;

  constructor(
    private readonly layers: readonly RoutingLayer[],
    room: Room,
  ) {
    this.shapes = new Column(room.floats(ShapeField.count));
  }

  /** For blockages, special nets and existing wires. */
  add(metal: Metal): void {
    if (metal.layer !== NOT_ROUTING) this.addSized(metal, metal.layer);
  }

  /** For signal pins, which their own nets must be able to leave. */
  addPin(metal: Metal): void {
    this.addSized(metal, metal.layer + MAX_LAYERS);
  }

  shapesIn([from, to]: ShapeRange): Shape[] {
    return shapesFrom(this.shapes.values, from, to);
  }

  private addSized(metal: Metal, layer: number): void {
    const own = this.layers[metal.layer];
    if (metal.spacing === undefined) pushShape(this.shapes, metal, layer);
    else {
      const [along, sideways] = marginsOf(metal, own);
      pushShape(
        this.shapes,
        own.direction === HORIZONTAL ? grown(metal, along, sideways) : grown(metal, sideways, along),
        layer,
      );
    }
  }
}

/** How much further metal counts, along its layer's tracks and across them. */
export function marginsOf(metal: Metal, { spacing }: RoutingLayer): [along: number, sideways: number] {
  const sideways = (metal.spacing ?? spacing) - spacing;
  // Along the tracks only the metal itself counts, so a smaller spacing takes nothing off.
  return [Math.max(0, sideways), sideways];
}

export function pushShape(
  shapes: Column<Float64Array>,
  { left, bottom, right, top }: Omit<Shape, "layer">,
  layer: number,
): void {
  const at = shapes.extend(ShapeField.count);
  const { values } = shapes;
  values[at + ShapeField.left] = left;
  values[at + ShapeField.bottom] = bottom;
  values[at + ShapeField.right] = right;
  values[at + ShapeField.top] = top;
  values[at + ShapeField.layer] = layer;
}

function shapesFrom(values: Float64Array, from: number, to: number): Shape[] {
  const shapes: Shape[] = [];
  for (let at = from; at < to; at += ShapeField.count)
    shapes.push({
      left: values[at + ShapeField.left],
      bottom: values[at + ShapeField.bottom],
      right: values[at + ShapeField.right],
      top: values[at + ShapeField.top],
      layer: values[at + ShapeField.layer] | 0,
    });
  return shapes;
}
