/** Past this many categories a column is refused anyway, so counting stops and memory stays bounded. */
export const MOST_CATEGORIES = 10_000;

/** Numbers the categories of a column as they come. */
export class Categories {
  readonly names: string[] = [];
  private readonly codes = new Map<string, number>();

  code(name: string): number {
    let code = this.codes.get(name);
    if (code === undefined) {
      if (this.names.length > MOST_CATEGORIES) return 0;
      code = this.names.push(name) - 1;
      this.codes.set(name, code);
    }
    return code;
  }

  /** The codes in the order of their names, which does not depend on the order of the rows. */
  sorted(): number[] {
    return this.names.map((_, code) => code).sort((a, b) => (this.names[a] < this.names[b] ? -1 : 1));
  }
}

/** For each column, the people with each category and label. Column 0 is the label itself. */
export class Counts {
  people = 0;
  readonly categories: Categories[];
  private readonly tables: number[][][];

  constructor(columns: number) {
    this.categories = Array.from({ length: columns }, () => new Categories());
    this.tables = this.categories.map(() => []);
  }

  add(cells: readonly string[], count: number): void {
    const label = this.categories[0].code(cells[0]);
    this.people += count;
    for (let column = 0; column < cells.length; column++) {
      const byLabel = (this.tables[column][this.categories[column].code(cells[column])] ??= []);
      byLabel[label] = (byLabel[label] ?? 0) + count;
    }
  }

  /** The people with each label. */
  labels(): Float64Array {
    return Float64Array.from(this.categories[0].sorted(), (label) => this.tables[0][label][label]);
  }

  /** For each category of a column, its probability given each label. */
  likelihoods(column: number): Float64Array[] {
    const labels = this.categories[0].sorted();
    const byCode = this.tables[column];
    return this.categories[column]
      .sorted()
      .map((code) => Float64Array.from(labels, (label) => (byCode[code][label] ?? 0) / this.tables[0][label][label]));
  }
}
