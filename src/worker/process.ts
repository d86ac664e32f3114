// The process that the editor forks. The job computes in a thread, which leaves this one free to see the editor go.
import { Worker } from 'node:worker_threads';
import type { FromJob } from './protocol';

const die = (): void => void process.kill(process.pid, 'SIGKILL');
const send = (message: FromJob): void => void process.send?.(message, (error: Error | null) => error && die());

process.on('disconnect', die);
if (!process.connected) die();

const worker = new Worker(new URL('./job-thread.js', import.meta.url));
process.on('message', (message) => worker.postMessage(message));
worker.on('message', send);
worker.on('error', (error) => send({ type: 'crashed', error }));
