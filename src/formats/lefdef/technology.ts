import { deserialize, serialize } from "node:v8";
import { sharedBytes } from "../../base/arrays.js";
import { InputError } from "../../base/input-error.js";
import { between, type Shape } from "../../design/shapes.js";
import { type Pose, posed, UPRIGHT } from "../orientation.js";
import type { NamedShape } from "./geometry.js";
import type { Cell, Library, NonDefaultRule, RoutingLayer } from "./library.js";
import { readable, type Tokens } from "./tokens.js";

/** The layer of a shape that routing ignores, such as a cut. */
export const NOT_ROUTING = -1;

/** A cell as its instances need it. Its shapes are on routing layers, from its lower left corner. */
export interface Master {
  readonly cell: Cell;
  readonly width: number;
  readonly height: number;
  readonly pins: readonly MasterPin[];
  /** By `pinKey`, the place in `pins`. */
  readonly pinNumbers: ReadonlyMap<string, number>;
  /** Its supply pins among them. */
  readonly obstructions: readonly Shape[];
}

export interface MasterPin {
  readonly name: string;
  readonly shapes: readonly Shape[];
}

/** Per routing layer. */
export type WireSizes = readonly Pick<RoutingLayer, "width" | "spacing">[];

/** The number of the rule that gives each layer's own sizes. */
export const USUAL_RULE = 0;

/** The library in a DEF's units, with the vias and rules that the DEF adds. Its errors point into the DEF. */
export class Technology {
  readonly layers: readonly RoutingLayer[];
  /** By their numbers. */
  rules: WireSizes[];
  private vias = new Map<string, readonly Shape[]>();
  private ruleNumbers = new Map<string, number>();
  private readonly cells: readonly Cell[];
  private readonly cellNumbers: ReadonlyMap<string, number>;
  /** Of the cells that have been asked for. */
  private readonly masters: (Master | undefined)[];

  /** Another thread's technology, from `pack`. Its errors name no line. */
  static unpack(packed: Uint8Array): Technology {
    const { library, unitsPerMicron, vias, rules, ruleNumbers } = deserialize(packed);
    const fail = (cause: string): never => {
      throw new InputError(cause);
    };
    return Object.assign(new Technology(library, unitsPerMicron, { fail }), { vias, rules, ruleNumbers });
  }

  constructor(
    private readonly library: Library,
    private readonly unitsPerMicron: number,
    private readonly tokens: Pick<Tokens, "fail">,
  ) {
    this.cells = [...library.cells.values()];
    this.cellNumbers = new Map([...library.cells.keys()].map((name, cell) => [name, cell]));
    this.masters = this.cells.map(() => undefined);
    this.layers = library.routingLayers.map(({ name, direction, pitch, offset, width, spacing }) => ({
      name,
      direction,
      pitch: this.scaled(pitch),
      offset: this.scaled(offset),
      width: this.scaled(width),
      spacing: this.scaled(spacing),
    }));
    this.rules = [this.layers];
    for (const [name, rule] of library.rules) this.addRule(name, rule, (microns) => this.scaled(microns));
  }

  /** In shared memory, so that it is copied once for all threads, and not once for each. */
  pack(): Uint8Array {
    const { library, unitsPerMicron, vias, rules, ruleNumbers } = this;
    const bytes = serialize({ library, unitsPerMicron, vias, rules, ruleNumbers });
    const packed = sharedBytes(bytes.length);
    packed.set(bytes);
    return packed;
  }

  layerNamed(name: string, user = ""): number {
    if (!this.library.layerNames.has(name)) this.tokens.fail(`layer ${readable(name)}${user} is in no LEF file`);
    return this.layers.findIndex((layer) => layer.name === name);
  }

  addVia(name: string, shapes: readonly NamedShape[]): void {
    this.vias.set(
      name,
      this.onRoutingLayers(shapes, ` of via ${readable(name)}`, (length) => length),
    );
  }

  viaNamed(name: string): readonly Shape[] {
    const known = this.vias.get(name);
    if (known) return known;
    const shapes = this.library.vias.get(name) ?? this.tokens.fail(`via ${readable(name)} is not defined`);
    this.vias.set(name, this.onRoutingLayers(shapes, ` of via ${readable(name)}`));
    return this.viaNamed(name);
  }

  addRule(name: string, rule: NonDefaultRule, scale = (length: number): number => length): void {
    const sizes = this.layers.map(({ name: layerName, width, spacing }) => ({
      width: Math.max(width, scale(rule.get(layerName)?.width ?? 0)),
      spacing: Math.max(spacing, scale(rule.get(layerName)?.spacing ?? 0)),
    }));
    this.ruleNumbers.set(name, this.rules.push(sizes) - 1);
  }

  ruleNamed(name: string): number {
    const usual = name.toUpperCase() === "DEFAULT" ? USUAL_RULE : undefined;
    return this.ruleNumbers.get(name) ?? usual ?? this.tokens.fail(`rule ${readable(name)} is not defined`);
  }

  cellNamed(name: string): number {
    return this.cellNumbers.get(name) ?? this.tokens.fail(`cell ${readable(name)} is in no LEF file`);
  }

  masterOf(cell: number): Master {
    this.masters[cell] ??= this.makeMaster(this.cells[cell]);
    return this.masters[cell];
  }

  private makeMaster(cell: Cell): Master {
    const shapesOf = (shapes: readonly NamedShape[]): Shape[] =>
      this.onRoutingLayers(shapes, ` of cell ${readable(cell.name)}`);
    const pins = [...cell.pins].map(([key, pin]) => ({ name: key, shapes: shapesOf(pin.shapes) }));
    const pinNumbers = new Map(pins.map(({ name }, pin) => [name, pin]));
    const supplies = [...cell.pins.values()].flatMap((pin) => (pin.isSupply ? pin.shapes : []));
    const obstructions = shapesOf([...cell.obstructions, ...supplies]);
    return { cell, width: this.scaled(cell.width), height: this.scaled(cell.height), pins, pinNumbers, obstructions };
  }

  private onRoutingLayers(
    shapes: readonly NamedShape[],
    user: string,
    scale = (microns: number): number => this.scaled(microns),
  ): Shape[] {
    return shapes.flatMap(({ layerName, left, bottom, right, top }) => {
      // A cell's outline may be drawn on a layer of this name that no technology defines.
      const layer = layerName === "OVERLAP" ? NOT_ROUTING : this.layerNamed(layerName, user);
      if (layer === NOT_ROUTING) return [];
      return { left: scale(left), bottom: scale(bottom), right: scale(right), top: scale(top), layer };
    });
  }

  /** Rounded just enough to undo the error of decimal fractions. */
  private scaled(microns: number): number {
    return Math.round(microns * this.unitsPerMicron * 1024) / 1024;
  }
}

/** DEF gives the lower left corner of an instance as it lies, which is not where its origin is. */
export function poseAtCorner({ width, height }: Master, { x, y, orientation }: Pose): Pose {
  if (orientation === UPRIGHT) return { x, y, orientation };
  const outline = posed(between(0, 0, width, height), { x: 0, y: 0, orientation });
  return { x: x - outline.left, y: y - outline.bottom, orientation };
}

export function placed(shape: Shape, pose: Pose): Shape {
  const { left, bottom, right, top } = posed(shape, pose);
  return { left, bottom, right, top, layer: shape.layer };
}
