import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { checkConfig } from '../../src/config/check';
import { analyseConfig } from '../../src/config/check/analysis';
import { Lookups } from '../../src/config/check/lookups';
import { applyChanges } from '../../src/config/edit';
import { setBudget } from '../../src/ledger';

export const SITES = {
  data: 'trips.csv',
  objective: {
    type: 'k-medians',
    latitude: 'Lat',
    longitude: 'Lon',
    bounds: { latitude: [40.5, 40.9], longitude: [-74.3, -73.7] },
  },
  candidates: { grid: 20 },
  k: 3,
  epsilon: 1,
};
export const FEATURES = {
  objective: { type: 'features', label: 'Base' },
  candidates: { columns: ['Lat', 'Lon'] },
  k: 1,
};

export const textOf = (changes = {}) => JSON.stringify({ ...SITES, ...changes }, null, 2);
export const objective = (changes) => ({ objective: { ...SITES.objective, ...changes } });

/** A folder with private trips, public stops and a store of its own. */
export async function project(budget: object | null = { epsilon: 5, delta: 1e-3 }) {
  const folder = mkdtempSync(join(tmpdir(), 'privsel-config-'));
  vi.stubEnv('PRIVSEL_HOME', join(folder, '.home'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const data = write('trips.csv', 'Lat,Lon,Base\n40.71234,-74.00123,TELLTALE\n40.8,-73.9,b\n');
  write('stops.csv', 'name,Lat,Lon\nA,40.6,-74.1\nB,40.7,-74\nC,40.8,-73.9\nD,40.75,-73.8\n');
  if (budget) await setBudget(data, budget);
  const path = join(folder, 'job.privsel.json');

  /** Each diagnostic with the text that it marks, and the text that each of its fixes gives. */
  async function check(config: string | object = {}) {
    const text = typeof config === 'string' ? config : textOf(config);
    return (await checkConfig(path, text)).map(({ offset, length, fixes, ...rest }) => ({
      ...rest,
      marks: text.slice(offset, offset + length),
      fixes: Object.fromEntries(
        fixes.map((fix) => [fix.title, 'changes' in fix ? applyChanges(text, fix.changes) : fix.command]),
      ),
    }));
  }
  return { folder, data, path, write, check, analysis: (text) => analyseConfig(path, text, new Lookups()) };
}
