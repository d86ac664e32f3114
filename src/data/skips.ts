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

/** The cells of one column that were not read as written, for one cause. */
export interface NotedCells {
  column: string;
  cause: string;
  count: number;
  /** As `count`, but a row that stands for several people counts for each. */
  weight: number;
  isHarmless: boolean;
  /** The first few. */
  lines: number[];
}

/** Counts cells by column and cause. */
export class CellNotes {
  private readonly byColumn: Map<string, Omit<NotedCells, 'column'>>[] = [];

  add(column: number, cause: string, isHarmless: boolean, row: { line: number; count: number }): void {
    const causes = (this.byColumn[column] ??= new Map());
    let noted = causes.get(cause);
    if (!noted) causes.set(cause, (noted = { cause, count: 0, weight: 0, isHarmless, lines: [] }));
    if (noted.count++ < LINES_KEPT) noted.lines.push(row.line);
    noted.weight += row.count;
  }

  /** The most common first. */
  list(names: readonly string[]): NotedCells[] {
    return this.byColumn
      .flatMap((causes, column) => [...causes.values()].map((noted) => ({ column: names[column], ...noted })))
      .sort((a, b) => b.weight - a.weight);
  }
}
