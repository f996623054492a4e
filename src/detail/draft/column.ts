// One way to wire the region up to some column.
// A slot is twice the track from 0, plus 1 on the vertical layer.

export const NO_NET = -1;
export const NO_SLOT = -1;

/** A vertical wire, with a via at either end where the layer changes. */
export interface Jog {
  readonly net: number;
  /** NO_SLOT for a wire from a pin, or for a net that begins here to reach the right side. */
  readonly source: number;
  /** Tracks from 0. A pin lies one beyond the grid. */
  readonly from: number;
  readonly layer: number;
  readonly target: number;
  /** Whether the net goes on from the source too. */
  readonly forks: boolean;
}

export interface Column {
  /** For each slot: its net, the piece of that net, and whether the wire goes on to the next column. */
  readonly net: Int32Array;
  readonly piece: Int32Array;
  readonly goesOn: Uint8Array;
  readonly cost: number;
  /** The cost so far, plus the estimated remaining cost of all nets. */
  readonly score: number;
  readonly x: number;
  /** What it was made from: by a jog, or else by moving on one column. */
  readonly parent: Column | undefined;
  readonly jog: Jog | undefined;
}

/** The wires that go on, one column later. Its score is its cost, as yet without an estimate. */
export function nextColumn(parent: Column): Column & { score: number } {
  const { piece, goesOn } = parent;
  const net = parent.net.map((each, slot) => (goesOn[slot] ? each : NO_NET));
  const cost = goesOn.reduce((sum, each) => sum + each, parent.cost);
  return { net, piece, goesOn, cost, score: cost, x: parent.x + 1, parent, jog: undefined };
}

/** The column with the jog made. A net that is then whole and has no pin to come ends there, if `mayEnd`. */
export function withJog(parent: Column, jog: Jog, cost: number, score: number, mayEnd: boolean): Column {
  const { source, from, layer, target } = jog;
  const [net, piece, goesOn] = [parent.net.slice(), parent.piece.slice(), parent.goesOn.slice()];
  const slots = source === NO_SLOT ? [target] : [source, target];
  const [low, high] = [
    Math.max(0, Math.min(from, target >> 1)),
    Math.min(net.length / 2 - 1, Math.max(from, target >> 1)),
  ];
  for (let track = low; track <= high; track++) slots.push(2 * track + layer);
  const met = slots.filter((slot) => net[slot] === jog.net).map((slot) => piece[slot]);
  // No other piece can have begun at this very place.
  const label = met[0] ?? parent.x * net.length + target;
  for (const slot of slots) {
    net[slot] = jog.net;
    piece[slot] = label;
  }
  if (source !== NO_SLOT && !jog.forks) goesOn[source] = 0;
  goesOn[target] = 1;
  let isWhole = true;
  for (let slot = 0; slot < net.length; slot++) {
    if (net[slot] !== jog.net) continue;
    if (met.includes(piece[slot])) piece[slot] = label;
    isWhole &&= piece[slot] === label;
  }
  if (isWhole && mayEnd) for (let slot = 0; slot < net.length; slot++) if (net[slot] === jog.net) goesOn[slot] = 0;
  return { net, piece, goesOn, cost, score, x: parent.x, parent, jog };
}
