import { basename, resolve, sep } from 'node:path';
import { InputError } from '../errors';
import { loadLedger } from './merged/load';
import { examine, examineFor, realPath, type Access } from './store/data-file';
import { fingerprint } from './store/fingerprint';

export const notPublic = (name: string, fault: string): InputError =>
  new InputError(
    `${name} ${fault}, but what it holds is published with the result and must be public. ` +
      'Use a file that was not made from the private rows.',
  );

/** Candidates, zones, outlines and labels are published as they are, so their file must not be private data. */
export async function assertPublicSource(publicFile: string, dataFile: string, access: Access = {}): Promise<void> {
  const name = basename(publicFile);
  const source = await examine(publicFile);
  const [sourcePath, dataPath] = [source.paths.at(-1)!, await realPath(resolve(dataFile))];
  if (sourcePath === dataPath) throw notPublic(name, 'is the data file');
  if (sourcePath.startsWith(dataPath + sep)) throw notPublic(name, "is in the data's folder");

  const data = await examineFor(dataFile, access);
  const merged = await loadLedger({ ...source, unopened: data.unopened });
  if (source.content?.size && source.content.size === data.content?.size) {
    const [one, other] = await Promise.all([source, data].map((each) => fingerprint(each, merged.registry)));
    if (one === other) throw notPublic(name, 'is a copy of the data file');
  }
  if (merged.private) throw notPublic(name, 'has a private budget');
  if (merged.damage) throw new InputError(`Cannot tell whether ${name} is public. ${merged.damage}`);
}
