export type Measure<Item> = (item: Item) => number;

/** The first item with the least measure. Each further measure breaks the ties of those before. */
export function leastBy<Item>(items: readonly Item[], measures: readonly Measure<Item>[]): Item {
  let choices = items;
  for (const measure of measures) {
    if (choices.length === 1) break;
    const values = choices.map((item) => measure(item));
    const least = values.reduce((one, other) => Math.min(one, other), Number.POSITIVE_INFINITY);
    choices = choices.filter((_, at) => values[at] === least);
  }
  return choices[0];
}
