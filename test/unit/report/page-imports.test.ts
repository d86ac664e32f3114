import { build } from 'esbuild';
import { expect, it } from 'vitest';

const PUBLIC = /^src\/((geometry|optimize|places|release|report)\/|privacy\/(amount|units)\.ts$|[^/]+$)/;

it('bundles nothing into the page that reads rows or draws noise, however it is imported', async () => {
  const { metafile } = await build({
    entryPoints: ['webview/main.ts'],
    bundle: true,
    packages: 'external',
    loader: { '.css': 'empty' },
    outdir: 'unused',
    write: false,
    metafile: true,
  });
  const sources = Object.keys(metafile.inputs).filter((file) => file.startsWith('src/'));
  expect(sources).toContain('src/optimize/plan.ts');
  expect(sources.filter((file) => !PUBLIC.test(file))).toEqual([]);
});
