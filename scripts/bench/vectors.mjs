import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import seedrandom from 'seedrandom';
import { inTurns, privateRun, report } from './process.mjs';

const TOPICS = 300;
const ROWS_PER_WRITE = 1000;

/** Non-private lazy greedy on the whole matrix of cosines. It prints its peak memory in kilobytes. */
const NUMPY = `import heapq, resource, sys, numpy as np
people, examples = (np.load(name) for name in sys.argv[1:3])
for vectors in people, examples: vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
cosines, best = examples @ people.T, np.zeros(len(people), 'f4')
gain = lambda index: float(np.maximum(cosines[index] - best, 0).sum())
heap = sorted((-gain(index), index) for index in range(len(examples)))
for _ in range(50):
    index = heapq.heappop(heap)[1]
    while (fresh := gain(index)) < -heap[0][0]: index = heapq.heapreplace(heap, (-fresh, index))[1]
    np.maximum(best, cosines[index], out=best)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)`;

function normals(seed) {
  const random = seedrandom.xor128(seed);
  return () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** Blocks of vectors, each a topic plus as much noise. Among people the first topics are far more common. */
function* blocks(kind, rows, dimensions) {
  const topics = Float32Array.from({ length: TOPICS * dimensions }, normals('topics'));
  const [normal, random] = [normals(kind), seedrandom.xor128(`${kind} topics`)];
  for (let done = 0; done < rows; done += ROWS_PER_WRITE) {
    const block = new Float32Array(Math.min(ROWS_PER_WRITE, rows - done) * dimensions);
    for (let start = 0; start < block.length; start += dimensions) {
      const topic = Math.floor(kind === 'people' ? (TOPICS + 1) ** random() - 1 : TOPICS * random());
      for (let i = 0; i < dimensions; i++) block[start + i] = topics[topic * dimensions + i] + normal();
    }
    yield block;
  }
}

function written(folder, name, header, parts) {
  const file = path.join(folder, name);
  if (fs.existsSync(file)) return name;
  fs.writeFileSync(file, header, 'latin1');
  for (const part of parts) fs.appendFileSync(file, part);
  return name;
}

function npy(folder, kind, rows) {
  const layout = `{'descr': '<f4', 'fortran_order': False, 'shape': (${rows}, 384), }`;
  const header = `\x93NUMPY\x01\x00\x76\x00${layout.padEnd(117)}\n`;
  return written(folder, `${kind}-${rows}.npy`, header, blocks(kind, rows, 384));
}

const COLUMNS = Array.from({ length: 784 }, (_, axis) => `x${axis}`);

function csv(folder, kind, rows) {
  const cell = (value, i) => value.toFixed(3) + ((i + 1) % COLUMNS.length === 0 ? '\n' : ',');
  const texts = Array.from(blocks(kind, rows, COLUMNS.length), (block) => Array.from(block, cell).join(''));
  return written(folder, `${kind}-${rows}.csv`, `${COLUMNS}\n`, texts);
}

const exemplars = (folder, people, candidates) =>
  privateRun(folder, `exemplars-${people}-${candidates}`, {
    data: npy(folder, 'people', people),
    objective: { type: 'exemplars' },
    candidates: { file: npy(folder, 'examples', candidates) },
    k: 50,
  });

function numpy(folder, people, candidates) {
  const start = performance.now();
  const files = [npy(folder, 'people', people), npy(folder, 'examples', candidates)];
  const { status, stdout } = spawnSync('python3', ['-c', NUMPY, ...files], { cwd: folder, encoding: 'utf8' });
  if (status !== 0) throw new Error('The baseline for vectors needs python3 with NumPy.');
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stdout) / 1024 };
}

/** Exemplars against NumPy and with ten times the people, and sites in many dimensions. It writes 0.5 GB of data. */
export function vectors(folder, { turns }) {
  const rivals = { exemplars: exemplars(folder, 50_000, 5000), NumPy: () => numpy(folder, 50_000, 5000) };
  report('50,000 people, 5,000 candidates, 384 dimensions, k = 50', inTurns(rivals, turns), 'NumPy');

  for (const [people, candidates] of [
    [5000, 5000],
    [20_000, 20_000],
  ]) {
    const sizes = [people, 10 * people].map((size) => [
      size.toLocaleString('en-US'),
      exemplars(folder, size, candidates),
    ]);
    const title = `People, with ${candidates.toLocaleString('en-US')} candidates`;
    report(title, inTurns(Object.fromEntries(sizes), turns), sizes[0][0]);
  }

  const sites = (metric) =>
    privateRun(folder, metric, {
      data: csv(folder, 'people', 8000),
      objective: { type: 'k-medians', columns: COLUMNS, metric, bounds: { '*': [-10, 10] } },
      candidates: { file: csv(folder, 'examples', 2000) },
      k: 10,
    });
  const metrics = { euclidean: sites('euclidean'), manhattan: sites('manhattan') };
  report('k-medians: 8,000 people, 2,000 candidates, 784 dimensions, k = 10', inTurns(metrics, turns), 'euclidean');
}
