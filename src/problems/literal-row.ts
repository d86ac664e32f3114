import { spanOf, type Row, type Span } from '../data/row';

/** Several numbers are a latitude and a longitude, or a vector. */
export type Cell = string | number | ArrayLike<number>;

/** A row made of values in memory, for simulated people. */
export class LiteralRow implements Row {
  constructor(private readonly cells: readonly Cell[]) {}

  text(column: number): string {
    return String(this.cells[column]);
  }

  utf8(column: number): Span {
    return spanOf(this.text(column));
  }

  missing(column: number): boolean {
    return this.cells[column] === '';
  }

  category(column: number): string {
    return this.text(column);
  }

  range(): undefined {
    return undefined;
  }

  number(column: number): number {
    const cell = this.cells[column];
    return typeof cell === 'number' && Number.isFinite(cell) ? cell : NaN;
  }

  degrees(column: number): number {
    return this.number(column);
  }

  point(column: number, into: Float64Array): void {
    const cell = this.cells[column];
    into.set(typeof cell === 'object' ? cell : [NaN, NaN]);
  }

  list(column: number): ArrayLike<unknown> | undefined {
    const cell = this.cells[column];
    return typeof cell === 'object' ? cell : undefined;
  }

  fault(): string {
    return 'is not a number';
  }

  note(): void {}

  takeNotes(): void {}
}
