/** What a column's name suggests. These are guesses from the header alone. */

const wordsOf = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

const WHO =
  'user|person|customer|client|patient|voter|member|rider|driver|passenger|respondent|participant|student|employee|subscriber|visitor|buyer|donor|subject|account|device';
const PERSON = new RegExp(
  `(^| )(${WHO}|household|card) ?(id|uuid|no|nr|num|number|key|name|hash)$|^(${WHO}|uid|ssn|imei|msisdn|mrn|(e ?mail|ip)( address)?|phone( number)?|full name)$`,
);

/** For each role, the likeliest names first. */
const ROLES = {
  person: [PERSON],
  latitude: [/(^| )lat(itude)? .*decimal/, /^lat(itude)?$/, /(^| )(lat|latitude|latitud|breite|breitengrad)( |$)/],
  longitude: [
    /(^| )lon(gitude)? .*decimal/,
    /^(lon|lng|long|longitude)$/,
    /(^| )(lon|lng|longitude|longitud|laenge|länge|längengrad)( |$)| long$/,
  ],
  point: [
    /(^| )(geom|geometry|wkt|georeference|coordinates|coords|coordonnées|coordenadas|latlon|latlng)( |$)/,
    /^(point|location)$/,
  ],
  item: [
    /^(item|product|project|tag|choice|vote|topic|sku)s?( id)?$/,
    /(^| )(item|product|project|tag|choice|vote)s?( |$)/,
  ],
  label: [/^(label|target|class|outcome|diagnosis|y)$/, /(^| )(label|target|outcome|binary)( |$)/],
  id: [/^(id|code|key|sku)$/, /(^| )id$/],
  name: [/^(name|title|label)$/, /(^| )(name|title)$/],
};

export function columnsLike(role: keyof typeof ROLES, columns: readonly string[]): string[] {
  const words = columns.map(wordsOf);
  return [...new Set(ROLES[role].flatMap((pattern) => columns.filter((_, index) => pattern.test(words[index]))))];
}
