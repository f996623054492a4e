// Prints nets, each with the frame that its syntax puts around its lines.

import { Bytes, Ints, isPresent } from "../common/memory";
import { NetSlice, UNKNOWN_TO_OPENROAD } from "../common/netlist";
import { newSegments, SEGMENT_WORDS, VIA } from "../common/segments";
import { GridLabels, printGuides, printOverhangs, printSegments } from "./lines";
import { shapeForOpenroad } from "./openroad-segments";
import { routes, segments } from "./subject";
import {
  DASH,
  LINE_FEED,
  LONGEST_INTEGER,
  makeRoomIn,
  PrintedText,
  putByte,
  putBytes,
  putInteger,
  SPACE,
} from "./text";

export enum RouteSyntax {
  ispd2008,
  ispd2024,
  /** OpenROAD's route segments, which ISPD 2025 takes too. A via is written a layer at a time. */
  segments,
  guides,
}

/** A task's nets. The arrays are those of `Netlist` and its names, and take the same indexes. */
@unmanaged
@final
export class NetsToPrint {
  syntax: RouteSyntax;
  labels: GridLabels;
  from: i32;
  to: i32;
  nameStart: Ints;
  nameBytes: Bytes;
  id: Ints;
  /** Only for the route segments of a DEF, and for guides that get stubs or patches. */
  pins: NetSlice;
  hasPinPatches: boolean;
}

const BANG = 0x21;
const OPEN_BRACKET = 0x28;
const CLOSE_BRACKET = 0x29;
/** After a name: two numbers, each after a space, and the line's end. */
const LONGEST_HEAD = 2 * (1 + LONGEST_INTEGER) + 1;

/** A piece has about so many lines. Larger ones take more memory, and smaller ones pack less well. */
const PIECE_LINES = 4096;
const FRAME_LINES = 2;

const stored = newSegments();

/** Where the piece that begins with the net `from` ends. It depends on the routes alone. */
export function endOfPiece(from: i32, netCount: i32): i32 {
  let net = from;
  for (let lines = 0; net < netCount && lines < PIECE_LINES; net++)
    lines += FRAME_LINES + routes.lengthOf(net) / SEGMENT_WORDS;
  return net;
}

/** Replaces the text. */
export function printNets(nets: NetsToPrint, text: PrintedText): void {
  const syntax = nets.syntax;
  // The evaluators of ISPD 2024 and 2025 count a net that is left out as incomplete, also one with a single pin.
  const listsEveryNet = syntax === RouteSyntax.ispd2024 || (syntax === RouteSyntax.segments && !isPresent(nets.pins));
  makeRoomIn(text, 0);
  for (let net = nets.from; net < nets.to; net++) {
    if (syntax !== RouteSyntax.segments) segments.load(routes, net);
    else if (isPresent(nets.pins)) loadForOpenroad(nets.pins, net);
    else loadInViaSteps(net);
    if (segments.count === 0 && !listsEveryNet) continue;
    printHead(nets, net, text);
    if (syntax === RouteSyntax.guides) printGuides(nets.labels, nets.pins, net, nets.hasPinPatches, text);
    else printSegments(nets.labels, syntax === RouteSyntax.ispd2008 ? DASH : SPACE, text);
    if (syntax === RouteSyntax.segments && isPresent(nets.pins)) printOverhangs(nets.labels, nets.pins, net, text);
    text.close(putByte(LINE_FEED, putByte(syntax === RouteSyntax.ispd2008 ? BANG : CLOSE_BRACKET, text.open(2))));
  }
}

function printHead(nets: NetsToPrint, net: i32, text: PrintedText): void {
  const nameLength = nets.nameStart[net + 1] - nets.nameStart[net];
  let at = putBytes(nets.nameBytes.from(nets.nameStart[net]), nameLength, text.open(nameLength + LONGEST_HEAD));
  if (nets.syntax === RouteSyntax.ispd2008) {
    at = putInteger(nets.id[net], putByte(SPACE, at));
    at = putInteger(segments.count, putByte(SPACE, at));
  } else at = putByte(OPEN_BRACKET, putByte(LINE_FEED, at));
  text.close(putByte(LINE_FEED, at));
}

function loadForOpenroad(pins: NetSlice, net: i32): void {
  segments.load(routes, net);
  if (pins.traits[net] & UNKNOWN_TO_OPENROAD) segments.count = 0;
  if (segments.count > 0) shapeForOpenroad(pins, net);
}

function loadInViaSteps(net: i32): void {
  stored.load(routes, net);
  segments.count = 0;
  for (let at = 0; at < stored.count; at++) {
    const x = stored.x(at);
    const y = stored.y(at);
    const steps = stored.reach(at, VIA);
    if (steps === 0) segments.add(x, y, stored.layer(at), stored.axis(at), stored.length(at));
    for (let step = 0; step < steps; step++) segments.add(x, y, stored.layer(at) + step, VIA, 1);
  }
}
