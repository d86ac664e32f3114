import { InputError } from '../errors';

export type Format = 'csv' | 'json' | 'json-lines' | 'parquet' | 'xlsx' | 'npy' | 'pabulib';

const BY_EXTENSION: Record<string, Format> = {
  csv: 'csv',
  tsv: 'csv',
  txt: 'csv',
  parquet: 'parquet',
  geojson: 'json',
  json: 'json',
  jsonl: 'json-lines',
  ndjson: 'json-lines',
  geojsonl: 'json-lines',
  geojsons: 'json-lines',
  xlsx: 'xlsx',
  npy: 'npy',
  pb: 'pabulib',
};

export const DATA_EXTENSIONS = [...Object.keys(BY_EXTENSION), 'gz'];

const SAVE = 'Save it as .xlsx or CSV, without a password.';
const UNPACK = 'Unpack it, and name the file inside.';
const EXPORT = 'Export the table as CSV or Parquet.';
const OGR = 'Convert it: ogr2ogr -t_srs EPSG:4326 out.geojson FILE';

/** Formats that we do not read: what each is, how to convert it, its extensions, and its first bytes in hex. */
const OTHERS: [what: string, cure: string, extensions: string, signature?: RegExp][] = [
  ['an old or password-protected Excel workbook', SAVE, 'xls', /^d0cf11e0a1b11ae1/],
  ['a spreadsheet in a format other than .xlsx', SAVE, 'ods xlsb numbers'],
  ['a ZIP archive', UNPACK, 'zip'],
  ['a tar archive', UNPACK, 'tar tgz', /^.{514}7573746172(00|202000)/],
  ['a compressed archive', UNPACK, '7z rar bz2 xz zst', /^(377abcaf|526172211a|425a683.314159|fd377a58|28b52ffd)/],
  ['text in a Hadoop codec', 'Export it with gzip, or with no compression.', 'snappy deflate lz4 lzo'],
  ['a map layer in a format other than GeoJSON', OGR, 'shp dbf gpkg kml kmz gpx gml fgb topojson', /^0000270a/],
  ['a database', EXPORT, 'sqlite sqlite3 db duckdb mdb accdb', /^53514c69746520666f726d6174203300/],
  ['an Arrow, Avro or ORC file', EXPORT, 'arrow feather avro orc', /^(4152524f573100|4f626a01)/],
  ['a file of a statistics program', EXPORT, 'sav dta sas7bdat xpt rds rdata rda pkl pickle mat h5'],
  ['an archive of NumPy arrays', 'Save the one array with np.save, as .npy.', 'npz'],
  ['a file of tensors', 'Save the vectors with np.save, as .npy.', 'pt pth safetensors'],
  ['a PDF document', EXPORT, 'pdf', /^255044462d312e/],
  ['an HTML or XML document', EXPORT, 'html htm xml', /^(efbbbf)?3c(3f786d6c|21444f43|21646f63|68746d6c)/],
];

const extensionOf = (name: string): string => /\.(\w+)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';

export const isPabulib = (name: string): boolean => BY_EXTENSION[extensionOf(name)] === 'pabulib';

/**
 * Binary formats are told by their first bytes, and text formats by the name, which no row can change. A file that
 * `isHeaderless` starts with a person's row, so its first words say nothing.
 */
export function formatOf(name: string, head: Buffer, isHeaderless = false): Format {
  const extension = extensionOf(name);
  const named = Object.hasOwn(BY_EXTENSION, extension) ? BY_EXTENSION[extension] : undefined;
  // eslint-disable-next-line no-control-regex -- every binary format has some in its first bytes
  const isText = !/[\x00-\x08\x0e-\x1f]/.test(head.toString('latin1'));
  const hex = isHeaderless && (isText || named === 'csv') ? '' : head.toString('hex');
  if (hex.startsWith('5041523115')) return 'parquet';
  if (hex.startsWith('934e554d5059')) return 'npy';
  const other = OTHERS.find(([, , extensions, signature]) => {
    return extensions.split(' ').includes(extension) || signature?.test(hex);
  });
  if (other) throw new InputError(`${name} is ${other[0]}, which cannot be read. ${other[1]}`);
  if (hex.startsWith('504b0304')) return 'xlsx';
  if (named) return named;
  return !isHeaderless && /^\s*(\[\s*)?\{/.test(head.toString()) ? 'json' : 'csv';
}
