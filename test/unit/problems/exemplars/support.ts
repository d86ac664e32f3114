import { shuffled, indexed } from '../../../../src/mechanisms/stream';
import { exemplarsObjective } from '../../../../src/problems/exemplars/objective';
import { peopleReader } from '../../../../src/problems/exemplars/people';
import { LiteralRow } from '../../../../src/problems/literal-row';
import { embedded } from '../../vectors/support';

export const examplesOf = (vectors) => vectors.map((values, i) => ({ id: `e${i}`, label: '', ...embedded(values) }));

export const streamOf = (examples, random) => shuffled(indexed(examples), ({ id }) => id, random);

/** The objective on people who each have a list of vectors. */
export function withVectors(people, known, { existing = [], k = 2 } = {}) {
  const reader = peopleReader('vector', people[0][0].length, (read, pool) => exemplarsObjective(read, pool, k));
  people.forEach((rows, person) => {
    for (const values of rows) reader.add(new LiteralRow([values]), { person: () => person, count: 1, line: 0 });
  });
  return reader.finish({ size: known.length, known, existing });
}
