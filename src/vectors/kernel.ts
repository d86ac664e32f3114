import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

/** What `assembly/kernel.ts` exports, and explains. */
interface Routines {
  multiply(...job: [...Job, threadsToWake: number]): void;
  gain(rows: number, column: number, best: number, weights: number): number;
  raise(rows: number, column: number, best: number): void;
  improvements(rows: number, column: number, best: number, most: number, indices: number, values: number): number;
  gaps(isSquared: boolean, bytes: number, count: number, points: number, from: number, into: number): void;
}

type Job = [
  pairs: number,
  rows: number,
  rowPanels: number,
  ceilings: number,
  candidates: number,
  candidatePanels: number,
  columns: number,
];

/** The routines keep the bytes before this for themselves. */
export const FIRST_FREE_BYTE = 64;
const PAGE_BYTES = 2 ** 16;
/** More would wait for the caller, who alone adds up the gains. */
const MOST_THREADS = 8;
/** In multiplications: the work that takes about as long as it does to start a thread, and to wake one. */
const WORTH = { starting: 2 ** 30, waking: 2 ** 22 };

const WORKER = `const { module, memory } = require('node:worker_threads').workerData;
new WebAssembly.Instance(module, { env: { memory } }).exports.serve();`;

let compiled: WebAssembly.Module | undefined;

function threadsAllowed(): number {
  const asked = Math.floor(Number(process.env.PRIVSEL_THREADS));
  return Math.min(asked >= 1 ? asked : availableParallelism(), MOST_THREADS);
}

/**
 * The WebAssembly routines with their memory, and threads that share it. Calls are synchronous. The memory never grows,
 * which threads might learn of too late; pages that are not written to cost nothing.
 */
export class Kernel {
  readonly routines: Routines;
  readonly buffer: ArrayBufferLike;
  private readonly shared: { module: WebAssembly.Module; memory: WebAssembly.Memory };
  private workers?: Worker[];
  private work = 0;

  constructor(bytes: number) {
    const module = (compiled ??= new WebAssembly.Module(readFileSync(new URL('./kernel.wasm', import.meta.url))));
    const pages = Math.ceil(bytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    this.routines = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Routines;
    this.buffer = memory.buffer;
    this.shared = { module, memory };
  }

  multiply(...job: Job): void {
    const [pairs, rows, , , candidates] = job;
    const work = 2 * pairs * rows * candidates;
    this.work += work;
    if (this.work >= WORTH.starting) this.workers ??= this.startWorkers();
    this.routines.multiply(...job, Math.min(this.workers?.length ?? 0, Math.floor(work / WORTH.waking)));
  }

  /** Ends the threads, so that the memory can be collected. They never keep a process alive. */
  close(): void {
    for (const worker of this.workers?.splice(0) ?? []) void worker.terminate();
  }

  /** A thread that cannot start claims no task, and so costs only time. */
  private startWorkers(): Worker[] {
    return Array.from({ length: threadsAllowed() - 1 }).flatMap(() => {
      try {
        const worker = new Worker(WORKER, { eval: true, execArgv: [], workerData: this.shared });
        worker.on('error', () => {}).unref();
        return [worker];
      } catch {
        return [];
      }
    });
  }
}
