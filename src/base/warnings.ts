const LISTED_PER_KIND = 5;

/** Collects what the user should know about a run that goes on. Of each kind it keeps the first few. */
export class Warnings {
  private readonly kinds = new Map<string, { count: number; listed: string[] }>();

  /** `kind` names such cases in the plural, for the line that counts the rest. */
  add(kind: string, message: string): void {
    const entry = this.kinds.get(kind) ?? { count: 0, listed: [] };
    this.kinds.set(kind, entry);
    if (entry.count++ < LISTED_PER_KIND) entry.listed.push(message);
  }

  list(): string[] {
    return [...this.kinds].flatMap(([kind, { count, listed }]) =>
      count > listed.length ? [...listed, `and ${count - listed.length} more ${kind}`] : listed,
    );
  }
}
