import { basename, resolve } from 'node:path';
import { InputError } from '../errors';
import { loadLedger } from './merged/load';
import { filesIn, isInside, realPath } from './store/data-file';
import { fingerprint } from './store/fingerprint';
import { locate, type Access } from './store/locate';

export const notPublic = (name: string, fault: string): InputError =>
  new InputError(
    `${name} ${fault}, but what it holds is published with the result and must be public. ` +
      'Use a file that was not made from the private rows.',
  );

/** Candidates, zones, outlines and labels are published as they are, so their file must not be private data. */
export async function assertPublicSource(publicFile: string, dataFile: string, access: Access = {}): Promise<void> {
  const name = basename(publicFile);
  const [sourcePath, dataPath] = await Promise.all([publicFile, dataFile].map((path) => realPath(resolve(path))));
  if (sourcePath === dataPath) throw notPublic(name, 'is the data file');
  const [source, data] = await Promise.all([locate(publicFile), locate(dataFile, access)]);
  if (isInside(sourcePath, data.paths.at(-1)!))
    throw notPublic(name, `is in the data's folder, ${basename(data.file)}`);

  const merged = await loadLedger({ ...source, unopened: data.unopened });
  for (const file of filesIn(data)) {
    if (!source.content?.size || source.content.size !== file.content?.size) continue;
    const theirs = await fingerprint({ ...file, unopened: data.unopened }, merged.registry);
    if (theirs === (await fingerprint(source, merged.registry))) throw notPublic(name, 'is a copy of the data file');
  }
  if (merged.private) throw notPublic(name, 'has a private budget');
  if (merged.damage) throw new InputError(`Cannot tell whether ${name} is public. ${merged.damage}`);
}
