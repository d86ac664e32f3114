import { readFile } from 'node:fs/promises';
import type { Statement } from '../ledger/account';
import type { PlanInstance } from '../optimize/plan';
import { basemapFor } from './basemap';
import { toCsv } from './csv';
import type { ExportFormat } from './formats';
import { toGeoJson } from './geojson';
import type { StoredRun } from './messages';
import { resultHtml, statementHtml } from './plain-html';
import { BUNDLE, plainPage, standaloneHtml } from './shell';
import { privacyStatement } from './statement';
import { titleOf } from './words';

const toJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** The text of an export. Only the HTML report reads the page's bundle, from `bundleFolder`. */
export async function exportRun(
  format: ExportFormat,
  { result, config, at, statement, plan }: StoredRun & { statement: Statement; plan?: PlanInstance },
  bundleFolder: URL = new URL('.', import.meta.url),
): Promise<string> {
  const run = { at, config, result };
  const title = titleOf(result, statement.name);
  const sections = privacyStatement(run, statement);
  const privacy = Object.fromEntries(sections.map(({ heading, lines }) => [heading, lines]));
  switch (format) {
    case 'csv':
      return toCsv(result);
    case 'geojson':
      return toJson({ ...toGeoJson(result), privacyStatement: privacy });
    case 'json':
      return toJson({ ...result, at, config, privacyStatement: privacy });
    case 'statement': {
      const heading = `Privacy statement: ${title}`;
      return plainPage(heading, statementHtml(heading, sections));
    }
    case 'html': {
      const read = (name: string) => readFile(new URL(name, bundleFolder), 'utf8');
      const bundle = { script: await read(BUNDLE.script), style: await read(BUNDLE.style) };
      return standaloneHtml(
        title,
        bundle,
        { type: 'result', run, statement, plan, basemap: basemapFor(result) },
        resultHtml(title, result, sections, config),
      );
    }
  }
}
