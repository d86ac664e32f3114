import { spanOf, type Row, type Span } from '../row';
import { parseDegrees } from './degrees';
import { isAmbiguous, parseNumber, type NumberStyle } from './number';
import { parsePoint, type LatLon } from './point';
import { isMissing } from './text';

const FAULTS = {
  number: 'is not a number',
  degrees: 'is not a number of degrees',
  point: 'is not a point such as "POINT (lon lat)" or "lat, lon"',
};

/** What a cell's text means, the same in every format. A format adds the text, and short cuts past it. */
export abstract class TextRow implements Row {
  private readonly askedAs: (keyof typeof FAULTS)[] = [];

  constructor(public style: NumberStyle) {}

  abstract text(column: number): string;

  utf8(column: number): Span {
    return spanOf(this.text(column));
  }

  missing(column: number): boolean {
    return isMissing(this.text(column));
  }

  number(column: number): number {
    this.askedAs[column] = 'number';
    return parseNumber(this.text(column), this.style);
  }

  degrees(column: number): number {
    this.askedAs[column] = 'degrees';
    return parseDegrees(this.text(column));
  }

  point(column: number, into: Float64Array): void {
    this.askedAs[column] = 'point';
    const point = this.pointAt(column);
    into[0] = point ? point[0] : NaN;
    into[1] = point ? point[1] : NaN;
  }

  list(_column: number): ArrayLike<unknown> | undefined {
    return undefined;
  }

  fault(column: number): string {
    const text = this.text(column);
    const askedAs = this.askedAs[column] ?? 'number';
    if (text === '') return 'is empty';
    if (isMissing(text)) return 'is marked as missing';
    if (askedAs === 'number' && isAmbiguous(text)) {
      return 'has a comma that could mark decimals or thousands: set "decimal" to "," or "."';
    }
    return FAULTS[askedAs];
  }

  protected pointAt(column: number): LatLon | undefined {
    return parsePoint(this.text(column));
  }
}
