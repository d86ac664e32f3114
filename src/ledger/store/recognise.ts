import type { Entry } from '../format/entry';
import type { DataFile } from './data-file';
import { contentMarks, fingerprint, identifyingFiles, isTwin } from './fingerprint';
import { mark, type Registry } from './registry';

/** Every account that a file may belong to. Those of its path come first. */
export async function recognise(data: DataFile, registry: Registry, beside: Entry[]): Promise<string[]> {
  const { marks, accounts } = registry;
  const lookUp = (keys: (string | undefined)[]) => keys.flatMap((key) => (key && marks[key]) || []);
  const found = lookUp(data.paths.map(mark.path));

  if (data.content) {
    const { inode } = data.content;
    found.push(...lookUp([inode && mark.inode(inode)]));
    // A file that nothing points to, and of a size never seen, need not be read.
    const sizes = new Set([data, ...identifyingFiles(data)].map(({ content }) => mark.content(content?.size ?? 0)));
    const isSizeKnown = Object.keys(marks).some((key) => sizes.has(key.slice(0, key.lastIndexOf(':') + 1)));
    if (found.length > 0 || beside.length > 0 || isSizeKnown) {
      await fingerprint(data, registry);
    }
    const byContent = lookUp(contentMarks(data));
    found.push(...byContent);
    if (!byContent.some((id) => accounts[id].private)) found.push(...(await editedTwins(data, registry)));
  }

  const archived = found.flatMap((id) => accounts[id].archived);
  const ledgers = [...new Set(beside.map((entry) => entry.ledger))].filter((id) => !archived.includes(id));
  return [...new Set([...found, ...lookUp(ledgers.map(mark.ledger))])];
}

/** A budgeted file may have been edited and then copied, with no look at it in between. */
async function editedTwins(data: DataFile, registry: Registry) {
  const twins = Object.keys(registry.files).map(async (path) => {
    const account = registry.marks[mark.path(path)];
    if (!registry.accounts[account]?.private || data.paths.includes(path)) return [];
    return (await isTwin(data, path, registry)) ? [account] : [];
  });
  return (await Promise.all(twins)).flat();
}
