/** The peak of demand over capacity in the plane, for split nets and once rounded. */
export interface LpPeaks {
  readonly value: number;
  readonly rounded: number;
  readonly ratio: number;
}
