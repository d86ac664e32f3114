const LINES_KEPT = 10;

export interface Skipped {
  reason: string;
  count: number;
  /** The first few. */
  lines: number[];
}

/** Counts rows by the reason why they were passed over. */
export class Skips {
  total = 0;
  private readonly byReason = new Map<string, Skipped>();

  readonly add = (reason: string, line: number): void => {
    let skipped = this.byReason.get(reason);
    if (!skipped) this.byReason.set(reason, (skipped = { reason, count: 0, lines: [] }));
    if (skipped.count++ < LINES_KEPT) skipped.lines.push(line);
    this.total++;
  };

  /** The most common first. */
  list(): Skipped[] {
    return [...this.byReason.values()].sort((a, b) => b.count - a.count);
  }
}
