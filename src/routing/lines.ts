/** The columns, or the rows, along which one search may run wires. */
export class Lines {
  count = 0;
  /** The coordinate of each line, ascending. */
  readonly place: Int32Array;
  /** The line at a coordinate; valid only where there is one. */
  readonly lineAt: Int32Array;
  private readonly isRequired: Uint8Array;

  constructor(tiles: number) {
    this.place = new Int32Array(tiles);
    this.lineAt = new Int32Array(tiles);
    this.isRequired = new Uint8Array(tiles);
  }

  /** Asks for a line in the range of the next `choose`. */
  require(place: number): void {
    this.isRequired[place] = 1;
  }

  /** Takes the required lines of a range, and about `wanted` more at equal steps from a place that `luck` picks. */
  choose(from: number, to: number, wanted: number, luck: number): void {
    const { place, lineAt, isRequired } = this;
    const step = ((to - from + wanted) / wanted) | 0;
    let next = from + (luck % step);
    let count = 0;
    for (let at = from; at <= to; at++) {
      if (at === next) next += step;
      else if (isRequired[at] === 0) continue;
      isRequired[at] = 0;
      lineAt[at] = count;
      place[count++] = at;
    }
    this.count = count;
  }
}
