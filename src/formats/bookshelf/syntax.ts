// What all Bookshelf files have in common.
import type { Warnings } from "../../base/warnings.js";
import type { Scanner } from "../scanner.js";

export const [COLON] = Buffer.from(":");

/** Steps over the first line, such as "UCLA nodes 1.0", if the file has it. */
export function skipBanner(scanner: Scanner): void {
  if (scanner.nextLine() && /^(UCLA\s+[a-z]+|route|shapes)\s+\d+\.\d+\s*(#|$)/i.test(scanner.peekLine()))
    scanner.skipLine();
}

/** Steps over "Key :" if it comes next. */
export function acceptKey(scanner: Scanner, key: string): boolean {
  if (!scanner.acceptPhrase(key)) return false;
  scanner.expect(COLON);
  return true;
}

/** A number from a header, with the line that messages about it point to. */
export interface Count {
  readonly key: string;
  readonly value: number;
  readonly line: number;
}

/** Reads a line such as "NumNodes : 12", up to its end. */
export function readCount(scanner: Scanner, key: string, most: number): Count {
  scanner.requireLine(`"${key}"`);
  if (!acceptKey(scanner, key.toLowerCase())) scanner.failExpecting(`"${key}"`);
  return { key, value: scanner.integerIn(key, 0, most), line: scanner.line };
}

/** For a count of something within records that have all been read. */
export function checkCount(scanner: Scanner, { key, value, line }: Count, found: number, warnings: Warnings): void {
  if (found !== value)
    warnings.add("wrong counts", `${scanner.place(line)}: ${key} is ${value}, but the file lists ${found}`);
}

/** Calls `read` on each of the lines that a count announces. */
export function readCounted(scanner: Scanner, count: Count, read: () => void): void {
  for (let done = 0; hasMoreCounted(scanner, count, done); done++) read();
}

/** Moves to the next of those lines, after `done` of them. False if that was the last. */
export function hasMoreCounted(scanner: Scanner, { key, value }: Count, done: number): boolean {
  return (
    done < value && (scanner.nextLine() || scanner.failAtEnd(`entry ${done + 1} of the ${value} that ${key} announces`))
  );
}

export function requireEnd(scanner: Scanner, { key, value }: Count): void {
  if (scanner.nextLine()) scanner.failExpecting(`the end of the file after the ${value} that ${key} announces`);
}
