import { rm, stat } from 'node:fs/promises';
import { explain, move, unlessMissing } from './disk';
import { entriesOf, LEDGER_SUFFIX, readCopy } from './format/copy';
import { withLocks } from './lock/lock';
import { assemble, loadLedger } from './merged/load';
import { obstacleIn } from './merged/obstacle';
import { save } from './merged/save';
import { gapsOf } from './merged/write';
import { examine } from './store/data-file';
import { fingerprint } from './store/fingerprint';
import { recognise } from './store/recognise';
import { foldPath, readRegistry } from './store/registry';

/** Takes the budget along once a file or a folder of parts has been renamed. Ledgers inside a folder move with it. */
export async function moveLedger(oldFile: string, newFile: string): Promise<void> {
  if (!(await unlessMissing(stat(newFile))) || oldFile.endsWith(LEDGER_SUFFIX)) return;
  const old = await examine(oldFile);
  const before = await loadLedger(old);
  if (before.entries.length === 0 && !before.ledgers[0].exists) return;
  const data = await examine(newFile);
  await fingerprint(data, await readRegistry());

  const [from, to] = [old.file + LEDGER_SUFFIX, data.file + LEDGER_SUFFIX];
  await withLocks(data, async (locks) => {
    // Where only the letter case changed, both names may be one file, which must not be deleted below.
    if (foldPath(from) === foldPath(to) || !(await unlessMissing(stat(to)))) {
      await unlessMissing(move(from, to)).catch((error) => {
        if (error.code !== 'EXDEV') explain(`Cannot move ${from}`, 'Move it beside its data yourself.')(error);
      });
    }
    const moved = await loadLedger(data);
    const left = await readCopy(from);
    const { registry } = moved;
    const ledgers = [...moved.ledgers, left];
    const found = [...(await recognise(data, registry, entriesOf(ledgers))), ...(await recognise(old, registry, []))];
    const merged = await assemble({ ...moved, ledgers }, [...new Set(found)]);
    if (obstacleIn(merged) || merged.entries.length === 0) return;
    await save({ ...merged, ledgers: moved.ledgers }, locks);

    const [source, target] = await Promise.all([from, to].map((path) => unlessMissing(stat(path, { bigint: true }))));
    const separate = source && target && (source.ino !== target.ino || source.dev !== target.dev);
    if (separate && gapsOf(left, merged.entries).surplus.length === 0)
      await rm(from).catch(explain(`Cannot delete ${from}`));
  });
}
