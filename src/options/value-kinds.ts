// The kinds of value that options take. A `noun` names the option in messages, as in "the seed must be ...".
import {
  requireChoice,
  requireList,
  requireNumber,
  requirePath,
  requireText,
  requireWhole,
} from "../base/requirements.js";
import { toBoolean, toNumber, toSeconds } from "./option-text.js";

export interface ValueKind<Value> {
  /** Reads the text of a flag, a config file or a manifest. */
  parse(text: string): Value;
  /** Sees every value that is given, also by untyped code. */
  check?(value: Value): void;
  readonly choices?: readonly string[];
  /** Of a list: the kind of its items, which are written one by one. */
  readonly item?: ValueKind<unknown>;
}

/** The longest that a timer can wait. */
export const MAX_SECONDS = 2_000_000;

/** Its flag takes no value. */
export const SWITCH: ValueKind<boolean> = { parse: toBoolean };

export function wholeNumber(noun: string, least: number, most: number): ValueKind<number> {
  return { parse: toNumber, check: (value) => requireWhole(noun, value, least, most) };
}

export function realNumber(noun: string, least: number, most: number): ValueKind<number> {
  return { parse: toNumber, check: (value) => requireNumber(noun, value, least, most) };
}

export function duration(noun: string): ValueKind<number> {
  return { parse: toSeconds, check: (value) => requireNumber(`${noun} in seconds`, value, 0, MAX_SECONDS) };
}

export function text(noun: string): ValueKind<string> {
  return { parse: String, check: (value) => requireText(noun, value) };
}

export function path(noun: string): ValueKind<string> {
  return { parse: String, check: (value) => requirePath(noun, value) };
}

export function oneOf<Choice extends string>(noun: string, choices: readonly Choice[]): ValueKind<Choice> {
  return { choices, parse: (name) => name as Choice, check: (value) => requireChoice(noun, value, choices) };
}

export function listOf<Item>(noun: string, item: ValueKind<Item>): ValueKind<readonly Item[]> {
  return {
    item,
    parse: (written) => [item.parse(written)],
    check: (values) => {
      for (const value of requireList(noun, values)) item.check?.(value);
    },
  };
}
