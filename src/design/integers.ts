/** The minimum of two integers that differ by less than 2^31. Math.min branches, which unpredictable data makes slow. */
export function lesser(one: number, other: number): number {
  const difference = (other - one) | 0;
  return (one + (difference & (difference >> 31))) | 0;
}
