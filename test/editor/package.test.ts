import { listFiles, PackageManager } from '@vscode/vsce';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { ROOT } from '../../scripts/tools.mjs';
import { VSIX } from './driver/vsix';

test('the package is under 3 MB, and holds what the manifest names and nothing that does not run', async () => {
  expect(fs.statSync(VSIX).size).toBeLessThan(3_000_000);
  const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
  const named = JSON.stringify([manifest.main, manifest.icon, manifest.contributes]).match(/(dist|media)\/[^"]+/g)!;
  const others = files.filter((file) => !named.includes(file));
  expect(files).toEqual(expect.arrayContaining(named));
  expect(others.sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist/THIRD-PARTY-LICENSES.txt',
    'dist/gazetteer.bin',
    'dist/job-thread.js',
    'dist/job.js',
    'dist/kernel.wasm',
    'dist/lib-hyparquet-compressors.js',
    'dist/lib-hyparquet.js',
    'dist/lib-iconv-lite.js',
    'dist/lib-proj4.js',
    'dist/lib-saxes.js',
    'dist/lib-yauzl.js',
    'dist/package.json',
    'dist/webview.css',
    'dist/webview.js',
    'package.json',
  ]);
});

test('every menu and link of the manifest leads to a declared command', () => {
  const { commands, menus, viewsWelcome, walkthroughs } = manifest.contributes;
  const used = JSON.stringify([menus, viewsWelcome, walkthroughs]).match(/(?<=command(":"|:))privateSelection\.\w+/gi);
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(used!));
});
