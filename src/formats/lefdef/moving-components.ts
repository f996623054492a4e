import { createGrid, type Grid, type GridShape } from "../../design/grid.js";
import { between, type Rectangle } from "../../design/shapes.js";
import { posed } from "../orientation.js";
import type { MovableCells } from "../reading.js";
import { poseOf } from "./def/def-components.js";
import type { Layout } from "./def/def-reader.js";
import { copyPlanes, type TrackPlan } from "./grid/capacity.js";

/** Moves a layout's components, and knows on which layers that may have changed the capacity. */
export class MovingComponents implements Omit<MovableCells, "layOut"> {
  readonly names: MovableCells["names"];
  /** As it was counted last, before any control. */
  private counted: Grid | undefined;
  private staleLayers = 0;
  /** By the number of a cell, the layers of its metal. */
  private readonly metalLayers: (number | undefined)[] = [];

  constructor(private readonly layout: Layout) {
    this.names = layout.components.names;
  }

  get earlier(): TrackPlan["earlier"] {
    return this.counted && { capacity: this.counted.capacity, staleLayers: this.staleLayers };
  }

  noteCounted(shape: GridShape, { capacity }: Grid): void {
    const changedLayers = this.counted ? this.staleLayers : -1;
    this.counted ??= createGrid(shape);
    copyPlanes(capacity, this.counted, changedLayers);
    this.staleLayers = 0;
  }

  move(component: number, left: number, bottom: number, orientation?: number): void {
    const { components, technology } = this.layout;
    if (!components.move(technology, component, left, bottom, orientation)) return;
    const cell = components.cells.values[component];
    const { obstructions, pinMetal } = technology.masterOf(cell);
    this.metalLayers[cell] ??= [...obstructions, ...pinMetal].reduce((bits, { layer }) => bits | (1 << layer), 0);
    this.staleLayers |= this.metalLayers[cell];
  }

  placeOf(component: number): { outline: Rectangle; orientation: number } {
    const { components, technology } = this.layout;
    const { width, height } = technology.masterOf(components.cells.values[component]);
    // A component that no net needs may lack a place.
    const pose = poseOf(components, component) ?? { x: 0, y: 0, orientation: 0 };
    return { outline: posed(between(0, 0, width, height), pose), orientation: pose.orientation };
  }
}
