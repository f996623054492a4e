// Minimum and maximum of integers that differ by less than 2^31. Math.min and Math.max compile to
// branches, which unpredictable data makes slow.

export function lesser(one: number, other: number): number {
  const difference = (other - one) | 0;
  return (one + (difference & (difference >> 31))) | 0;
}

export function greater(one: number, other: number): number {
  const difference = (one - other) | 0;
  return (one - (difference & (difference >> 31))) | 0;
}

export function commonDivisor(one: number, other: number): number {
  return other === 0 ? one : commonDivisor(other, one % other);
}
