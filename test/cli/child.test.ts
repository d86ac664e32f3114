import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { loadConfig } from '../../src/config/load';
import { forkJob } from '../../src/worker/client';
import { newProject, SLOW } from '../editor/driver/project';
import { CLI, workspace } from '../support/cli';

const JOB = path.join(CLI, '../job.js');

async function budgetedRun(config?: object) {
  const { folder, home } = workspace();
  vi.stubEnv('PRIVSEL_HOME', home);
  onTestFinished(() => void vi.unstubAllEnvs());
  const project = newProject(folder, CLI, {}, config);
  await project.setBudget('--epsilon', '3');
  return { project, request: { job: 'run' as const, loaded: await loadConfig(project.at('sites.privsel.json')) } };
}

async function cancelAt(stage: string, request) {
  const cancel = new AbortController();
  return forkJob(JOB, request, { signal: cancel.signal, progress: (now) => now.stage === stage && cancel.abort() });
}

describe("the editor's job", () => {
  test('spends nothing when it is cancelled in its last stage', async () => {
    const { project, request } = await budgetedRun();
    expect(await cancelAt('measure', request)).toEqual({ status: 'cancelled' });
    expect((await project.statement()).runs).toEqual([]);
  });

  test('ends with its result when the cancel comes too late', async () => {
    const { project, request } = await budgetedRun();
    const outcome = await cancelAt('record', request);
    expect(outcome).toEqual({ status: 'done', answer: (await project.statement()).runs[0].id });
  });

  test('passes a refusal on', async () => {
    const { request } = await budgetedRun({ epsilon: 4 });
    expect(await cancelAt('never', request)).toMatchObject({
      status: 'failed',
      mayHaveSpent: false,
      error: { message: expect.stringContaining('asks for ε 4') },
    });
  });

  test('dies with its parent in the middle of its work', async () => {
    const { project, request } = await budgetedRun(SLOW);
    // The job inherits the parent's output, which therefore closes only when both are gone.
    const editor = `
      const job = require('node:child_process').fork(process.argv[1], { execArgv: [], stdio: ['ignore', 1, 2, 'ipc'] });
      job.on('message', ({ progress }) => progress?.position > 0 && console.log('working'));
      job.send({ type: 'start', request: JSON.parse(process.argv[2]) });`;
    const parent = spawn(process.execPath, ['--input-type=commonjs', '-e', editor, JOB, JSON.stringify(request)]);
    await once(parent.stdout, 'data');
    parent.kill('SIGKILL');
    await once(parent, 'close');
    expect((await project.statement()).runs).toEqual([]);
  });
});
