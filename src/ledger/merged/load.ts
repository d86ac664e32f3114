import { entriesOf, LEDGER_SUFFIX, readCopy, type Copy } from '../format/copy';
import { damageIn, unite } from '../format/damage';
import { isPrivate, newId, type Entry } from '../format/entry';
import type { DataFile } from '../store/data-file';
import { contentMark, contentMarks, fingerprint } from '../store/fingerprint';
import { mirrorPath } from '../store/folder';
import { recognise } from '../store/recognise';
import { filesOf, mark, readRegistry, type Registry } from '../store/registry';
import { absorbParts, conflictCopies, unseenNeighbours } from './nearby';

/** What lies on disk about a file, before anything is made of it. */
export interface Evidence {
  data: DataFile;
  registry: Registry;
  /** One for each of the file's paths, whether it exists or not. */
  ledgers: Copy[];
  /** What a sync tool left beside them. */
  conflicts: Copy[];
  /** Of a folder: the ledgers that its parts had of their own. */
  ofParts: Copy[];
}

/** All copies of a file's ledger, united in memory. Loading writes nothing. */
export interface MergedLedger extends Evidence {
  id: string;
  private: boolean;
  mirror: Copy;
  /** The ledgers of other files that share the account, with their conflict copies. */
  related: Copy[];
  entries: Entry[];
  /** Other private accounts that the file points to as well. */
  rivals: string[];
  /** Entries beside the file that look like another file's budget, or like a new start made elsewhere. */
  foreign: Entry[];
  damage?: string;
}

/** The entries of an `earlier` look only save time: every byte is read again. */
export async function loadLedger(data: DataFile, earlier: Entry[] = []): Promise<MergedLedger> {
  // In the reverse order of writing, so that a reader without the lock finds in the store all that it saw beside.
  const ledgers = await Promise.all(data.paths.map((path) => readCopy(path + LEDGER_SUFFIX, earlier)));
  const conflicts = (await Promise.all(ledgers.map(conflictCopies))).flat();
  const registry = await readRegistry();
  const ofParts = await absorbParts(data, registry, entriesOf(ledgers));
  if (ofParts.length > 0) await fingerprint(data, registry);
  const found = await recognise(data, registry, entriesOf([...ledgers, ...conflicts]));
  return assemble({ data, registry, ledgers, conflicts, ofParts }, found);
}

/** Anything that says private outweighs everything that says public. */
export async function assemble(evidence: Evidence, found: string[], mustBePrivate = false): Promise<MergedLedger> {
  const { data, registry, ledgers, conflicts, ofParts } = evidence;
  const beside = entriesOf([...ledgers, ...conflicts]);
  const [first, ...rivals] = found.filter((id) => registry.accounts[id].private);
  const secret = mustBePrivate || first !== undefined || [...beside, ...entriesOf(ofParts)].some(isPrivate);
  const byContent = registry.marks[contentMark(data) ?? ''];
  const known = secret ? first : (byContent ?? found[0]);
  const unused = [...beside, ...entriesOf(ofParts)].find(
    (entry) => isPrivate(entry) === secret && !(entry.ledger in registry.accounts),
  );
  const id = known ?? unused?.ledger ?? newId();

  const { isOurs, belongs, restarts } = ownership(registry, id, secret);

  const mirror = await readCopy(mirrorPath(id), beside);

  // If only the path leads to this account, and neither the bytes nor any entry, the ledger may be another file's.
  const sameBytes = contentMarks(data).some((key) => registry.marks[key] === id);
  const unrelated = first !== undefined && !sameBytes && !beside.some(isOurs);
  const foreign = unrelated || beside.some(restarts) ? beside.filter((entry) => belongs(entry) && !isOurs(entry)) : [];

  // A colleague's run may have arrived beside a file that shares the budget, and that nobody has looked at since.
  const here = new Set(
    beside.filter((entry) => belongs(entry) && !foreign.includes(entry)).map(({ ledger }) => ledger),
  );
  const isRelated = ({ entries }: Copy) =>
    entries.some((entry) => isOurs(entry) || here.has(entry.ledger)) && !entries.some(restarts);
  const others = [...filesOf(registry, id), ...(secret ? await unseenNeighbours(data, registry) : [])];
  const related: Copy[] = [];
  for (const path of others.filter((other) => !data.paths.includes(other))) {
    const copy = await readCopy(path + LEDGER_SUFFIX, mirror.entries).catch(() => undefined);
    // A ledger that was moved may have left its conflict copies behind.
    if (copy && (isRelated(copy) || !copy.exists))
      related.push(...[copy, ...(await conflictCopies(copy))].filter(isRelated));
  }

  const copies = [...ledgers, ...conflicts, ...ofParts, ...related];
  const arrived = entriesOf(copies).filter((entry) => belongs(entry) && !foreign.includes(entry));
  const entries = unite([...mirror.entries.filter((entry) => isPrivate(entry) === secret), ...arrived]);
  const damage = damageIn([mirror, ...copies]);
  return {
    data,
    registry,
    ledgers,
    conflicts,
    ofParts,
    id,
    private: secret,
    mirror,
    related,
    entries,
    rivals,
    foreign,
    damage,
  };
}

/** Whether the file's present bytes are declared public. */
export const isDeclared = ({ entries, data }: MergedLedger): boolean =>
  entries.some((entry) => entry.type === 'public' && entry.sha256 === data.content?.sha256);

type Test = (entry: Entry) => boolean;

/** How an entry that was found beside some file relates to an account. */
interface Ownership {
  /** Its ledger is already part of the account. */
  isOurs: Test;
  /** It may join the account. The rest are set aside. */
  belongs: Test;
  /** It says that someone else archived the account's ledger. */
  restarts: Test;
}

function ownership({ marks, accounts }: Registry, id: string, secret: boolean): Ownership {
  const ownerOf = (ledger: string): string | undefined => marks[mark.ledger(ledger)];
  return {
    isOurs: (entry) => ownerOf(entry.ledger) === id,
    belongs(entry) {
      const owner = ownerOf(entry.ledger);
      if (isPrivate(entry) !== secret) return false;
      if (owner === id) return true;
      if (accounts[id]?.archived.includes(entry.ledger)) return false;
      // No public account can claim a charge.
      return owner === undefined || (secret && !accounts[owner].private);
    },
    restarts: (entry) =>
      entry.type === 'budget' && !ownerOf(entry.ledger) && (entry.archives ?? []).some((old) => ownerOf(old) === id),
  };
}
