// Builds everything into dist/. `--types` adds the library's declarations, which take a few seconds;
// `--debug` keeps the code readable and adds source maps.
import { build } from 'esbuild';
import fs from 'node:fs';
import { writeBytecode } from './build/bytecode.mjs';
import { compileKernel } from './build/kernel.mjs';
import { writeLicences } from './build/licences.mjs';
import { writeSchema } from './build/schema.mjs';
import { GAZETTEER_PACKAGES, writeGazetteer } from './gazetteer.mjs';
import { ROOT } from './tools.mjs';

process.chdir(ROOT);

/** Large packages that few runs need. Each is a file of its own, which is read only when its code is reached. */
const ON_DEMAND = ['iconv-lite', 'hyparquet', 'hyparquet-compressors', 'saxes', 'yauzl', 'proj4', '@inquirer/prompts'];
const nameOf = (name) => `lib-${name.replace('@', '').replace('/', '-')}`;
const onDemand = {
  name: 'on-demand',
  setup: ({ onResolve }) =>
    onResolve({ filter: new RegExp(`^(${ON_DEMAND.join('|')})$`) }, ({ path }) => ({
      path: `./${nameOf(path)}.js`,
      external: true,
    })),
};

// The CommonJS build of jsonc-parser cannot be bundled.
const node = { platform: 'node', target: 'node20', mainFields: ['module', 'main'] };
const library = { library: 'src/library/index.ts' };

const BUNDLES = [
  // CommonJS, since Node starts it sooner than modules.
  {
    ...node,
    entryPoints: {
      cli: 'src/cli/launch.ts',
      commands: 'src/cli/main.ts',
      job: 'src/worker/process.ts',
      'job-thread': 'src/worker/thread.ts',
      extension: 'src/extension/main.ts',
      ...library,
    },
    external: ['vscode'],
    plugins: [onDemand],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'importMetaUrl' },
    banner: { js: "'use strict'; const importMetaUrl = require('node:url').pathToFileURL(__filename).href;" },
  },
  { ...node, entryPoints: Object.fromEntries(ON_DEMAND.map((name) => [nameOf(name), name])) },
  {
    ...node,
    entryPoints: library,
    format: 'esm',
    outExtension: { '.js': '.mjs' },
    // Bundled CommonJS libraries still call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  },
  { platform: 'browser', target: 'es2022', entryPoints: { webview: 'webview/main.ts' } },
];

const debug = process.argv.includes('--debug');
fs.rmSync('dist', { recursive: true, force: true });
fs.mkdirSync('dist');
fs.writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
const results = await Promise.all(
  BUNDLES.map((bundle) =>
    build({
      outdir: 'dist',
      bundle: true,
      minify: !debug,
      sourcemap: debug,
      metafile: true,
      legalComments: 'none',
      logLevel: 'warning',
      ...bundle,
    }),
  ),
);
await writeBytecode('dist/commands.js');
writeGazetteer('dist');
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeLicences([...inputs, ...GAZETTEER_PACKAGES.map((name) => `node_modules/${name}`)]);
fs.copyFileSync(await compileKernel(), 'dist/kernel.wasm');
await writeSchema();
if (process.argv.includes('--types')) await import('./build/types.mjs');
