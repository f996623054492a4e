import { DECIMAL } from "../text/scanner.js";

/** Timers write 1e30, or something like it, for a pin that no path with a deadline passes. */
export const ENDLESS_SLACK = 1e15;

/** Infinite where no path has a deadline, and NaN for a word that is no slack. */
export function slackIn(word: string): number {
  if (/^\+?inf(inity)?$/i.test(word)) return Number.POSITIVE_INFINITY;
  if (!DECIMAL.test(word)) return Number.NaN;
  return Math.abs(Number(word)) < ENDLESS_SLACK ? Number(word) : Number.POSITIVE_INFINITY;
}
