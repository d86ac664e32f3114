import fs from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const CREDIT = `The gazetteer is adapted from GeoNames (https://www.geonames.org, CC BY 4.0): places were left out, and
coordinates and populations rounded. Its coasts and borders are from Natural Earth (public domain).
`;

/** Gathers the licence of every package that one of `inputs`, the bundled source files, belongs to. */
export function writeLicences(inputs) {
  const folders = new Set(inputs.flatMap((input) => PACKAGE_FOLDER.exec(input)?.[0] ?? []));
  fs.writeFileSync(
    'dist/THIRD-PARTY-LICENSES.txt',
    [CREDIT, ...[...folders].sort().map(notice)].join(`\n${'-'.repeat(80)}\n\n`),
  );
}

function notice(folder) {
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const texts = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  return `${[`${name} ${version} (${license ?? 'see below'})`, ...texts.map(read)].join('\n\n')}\n`;
}
