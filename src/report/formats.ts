import type { Result } from '../release/result';

export const EXPORT_FORMATS = {
  html: 'HTML report',
  csv: 'CSV',
  geojson: 'GeoJSON',
  json: 'JSON',
  statement: 'Privacy statement',
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export const extensionOf = (format: ExportFormat): string => (format === 'statement' ? 'html' : format);

export const isOnGlobe = (result: Result): boolean => result.space?.metric === 'great-circle';

/** GeoJSON holds only latitudes and longitudes. */
export function formatsFor(result: Result): ExportFormat[] {
  const formats = Object.keys(EXPORT_FORMATS) as ExportFormat[];
  return formats.filter((format) => format !== 'geojson' || isOnGlobe(result));
}
