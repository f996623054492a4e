// The COMPONENTS of a DEF file.
import { Column, type ColumnData, type Room } from "../../../base/columns.js";
import { NameList, type Names } from "../../../base/names.js";
import { NOT_PLACED } from "../../../wasm/generated/constants.js";
import { type Pose, UPRIGHT } from "../../orientation.js";
import type { SliceReader } from "../../text/slices.js";
import { type PackedTechnology, poseAtCorner, Technology } from "../technology.js";
import { Tokens } from "../tokens.js";
import { isPlacement, readOptions, readPose, readSliceItems } from "./def-syntax.js";

export interface ComponentsData {
  readonly names: Names;
  readonly lines: ColumnData<Int32Array>;
  /** As `Technology` numbers them. */
  readonly cells: ColumnData<Int32Array>;
  /** Per component: x, y and the orientation. */
  readonly poses: ColumnData<Float64Array>;
}

/** Nothing for a component that is not placed. */
export function poseOf({ poses: { values } }: ComponentsData, component: number): Pose | undefined {
  const orientation = values[3 * component + 2] | 0;
  return orientation === NOT_PLACED
    ? undefined
    : { x: values[3 * component], y: values[3 * component + 1], orientation };
}

export class Components implements ComponentsData {
  readonly names: NameList;
  readonly lines: Column<Int32Array>;
  readonly cells: Column<Int32Array>;
  readonly poses: Column<Float64Array>;

  constructor(room: Room) {
    this.names = new NameList(room);
    this.lines = new Column(room.ints());
    this.cells = new Column(room.ints());
    this.poses = new Column(room.floats(3));
  }

  readOne(tokens: Tokens, technology: Technology): void {
    tokens.nameInto(this.names, "a component's name");
    this.lines.push(tokens.line);
    const cell = technology.cellNamed(tokens.name("the component's cell"));
    const master = technology.masterOf(cell);
    let pose: Pose | undefined;
    readOptions(tokens, (keyword) => {
      if (isPlacement(keyword)) pose = poseAtCorner(master, readPose(tokens));
    });
    this.cells.push(cell);
    this.poses.push(pose?.x ?? 0);
    this.poses.push(pose?.y ?? 0);
    this.poses.push(pose?.orientation ?? NOT_PLACED);
  }

  /** As `MovableCells.move`. False if it is there already. */
  move(technology: Technology, component: number, x: number, y: number, turn?: number): boolean {
    const orientation = turn ?? poseOf(this, component)?.orientation ?? UPRIGHT;
    const pose = poseAtCorner(technology.masterOf(this.cells.values[component]), { x, y, orientation });
    const { values } = this.poses;
    const at = 3 * component;
    if (values[at] === pose.x && values[at + 1] === pose.y && values[at + 2] === orientation) return false;
    values[at] = pose.x;
    values[at + 1] = pose.y;
    values[at + 2] = orientation;
    return true;
  }

  append({ names, lines, cells, poses }: ComponentsData): void {
    this.names.append(names);
    this.lines.append(lines);
    this.cells.append(cells);
    this.poses.append(poses);
  }
}

export function readComponentsSlice(packed: PackedTechnology): SliceReader<{ items: number; data: ComponentsData }> {
  const technology = Technology.unpack(packed);
  return (scanner, room) => {
    const tokens = new Tokens(scanner);
    const data = new Components(room);
    return { items: readSliceItems(tokens, () => data.readOne(tokens, technology)), data };
  };
}
