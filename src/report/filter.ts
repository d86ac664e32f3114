// A stored config's `where` in words. The config may come from any release, so nothing is assumed of its shape.

const VALUES_SHOWN = 6;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function describeValues(values: unknown[]): string {
  const texts = values.map((value) => JSON.stringify(value));
  if (texts.length > VALUES_SHOWN)
    texts.splice(VALUES_SHOWN - 1, Infinity, `${texts.length - VALUES_SHOWN + 1} others`);
  return texts.length > 1 ? `${texts.slice(0, -1).join(', ')} or ${texts.at(-1)}` : texts.join('');
}

function describeEntry(entry: unknown): string {
  if (!isObject(entry) || Array.isArray(entry)) return describeValues([entry].flat());
  const { from, below } = entry;
  if (from === undefined) return `below ${below}`;
  return below === undefined ? `from ${from} on` : `from ${from} to below ${below}`;
}

/** `Base is "B02512" or "B02764", and Age is below 65`. Nothing for a config without a filter. */
export function describeFilter(config: unknown): string | undefined {
  if (!isObject(config) || !isObject(config.where)) return undefined;
  const entries = Object.entries(config.where).map(([column, entry]) => `${column} is ${describeEntry(entry)}`);
  return entries.join(', and ') || undefined;
}
