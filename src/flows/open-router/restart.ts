// Why an open router routes everything anew, where it has a routing already.

const MESSAGES = {
  requested: "fromScratch was given",
  "far-moves": "the nets whose pins have moved far add up to a fifth of all",
  stopped: "the last routing ended early",
  layout: "moved cells have changed which layers are blocked, or have broken existing wires",
  "first-slacks": "the last routing had no slacks",
  options:
    "constraints, an objective, the method lp, dropUnfitRules and the contests' scores each decide on all nets together",
} as const;

export interface Restart {
  readonly reason: keyof typeof MESSAGES;
  readonly message: string;
}

export function restartFor(reason: Restart["reason"]): Restart {
  return { reason, message: MESSAGES[reason] };
}
