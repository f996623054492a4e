/** What a timer says of a routing, in picoseconds. Both are 0 if no path is late. */
export interface SlackTotals {
  readonly worstSlack: number;
  /** Over all ends of paths. */
  readonly totalSlack: number;
}

export interface Slacks extends Partial<SlackTotals> {
  /** That of the worst path through each pin: NaN if it is not known, and infinite if no path has a deadline. A net's is its driver's. */
  readonly ofPin: Float64Array;
}

/** The least that is known on any of its pins. NaN if none is. */
export function slackOfNet({ ofPin }: Slacks, pinStart: Int32Array, net: number): number {
  let least = Number.NaN;
  for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++)
    if (ofPin[pin] < least || Number.isNaN(least)) least = ofPin[pin];
  return least;
}

/** What `route` has done for timing. Slacks are in picoseconds. */
export interface TimingSummary {
  /** How many nets paid for their delay in the end. */
  readonly criticalNets: number;
  /** Only with a timer: its figures for the first route and after each pass, and which of those was kept. */
  readonly passes?: readonly SlackTotals[];
  readonly keptPass?: number;
}
