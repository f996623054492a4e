/**
 * Raise it with any change to the routes that a run gives, to the steps that its journal records, or to the arrays in
 * replay-state.ts. A checkpoint of another revision then goes on from its routes, and its journal is not replayed.
 * test/checkpoint/revision.test.js holds the results of this revision, and says how to record those of the next.
 */
export const ALGORITHM_REVISION = 10;
