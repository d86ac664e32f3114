import fs from 'node:fs';
import { tsImport } from 'tsx/esm/api';

/** The editor completes and explains a config's keys from this file. */
export async function writeSchema() {
  const { editorSchema } = await tsImport('../../src/config/shape.ts', import.meta.url);
  fs.writeFileSync('dist/config.schema.json', JSON.stringify(editorSchema()));
}
