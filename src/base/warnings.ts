const LISTED_PER_KIND = 5;

export type WarningsByKind = Map<string, { count: number; listed: string[] }>;

/** Collects what the user should know about a run that goes on. Of each kind it keeps the first few. */
export class Warnings {
  readonly kinds: WarningsByKind = new Map();

  /** `kind` names such cases in the plural, for the line that counts the rest. */
  add(kind: string, message: string): void {
    const entry = this.kinds.get(kind) ?? { count: 0, listed: [] };
    this.kinds.set(kind, entry);
    if (entry.count++ < LISTED_PER_KIND) entry.listed.push(message);
  }

  /** As if those had been added here, after the present ones. */
  addAll(others: WarningsByKind): void {
    for (const [kind, { count, listed }] of others) {
      const own = this.kinds.get(kind) ?? { count: 0, listed: [] };
      this.kinds.set(kind, { count: own.count + count, listed: [...own.listed, ...listed].slice(0, LISTED_PER_KIND) });
    }
  }

  list(): string[] {
    return [...this.kinds].flatMap(([kind, { count, listed }]) =>
      count > listed.length ? [...listed, `and ${count - listed.length} more ${kind}`] : listed,
    );
  }
}
