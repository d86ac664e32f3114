// The sites that a free answer must hold.
import { asCell } from '../../data/cells/text';
import { quoted } from '../../data/names';
import { InputError } from '../../errors';
import type { Site } from '../../geometry/space';
import { isAffordable } from '../../optimize/constraints';
import { siteKey, type Ground } from '../../optimize/replan';
import { formatNumber, plural } from '../../words';
import type { CandidatePool } from '../model';
import { liesFar } from './candidates';
import type { SitesQuestion } from './schema';
import type { Setting } from './setting';
import { axisNames } from './validate';
import { placeFault } from './zones';

/** The sites that `include` names or places. */
export function pinnedOf(
  { include = [], k = Infinity, funds = Infinity }: SitesQuestion,
  setting: Setting,
  candidates: Ground['candidates'],
  { existing = [], excluded = [], priceOf }: CandidatePool<Site>,
): Site[] {
  const taken = new Map<unknown, string>([
    ...existing.map((site) => [siteKey(site), 'is in "existing" already'] as const),
    ...excluded.map((site) => [siteKey(site), 'is in "exclude" too'] as const),
  ]);
  let added = 0;
  const pinned = include.map((entry, index) => {
    const name = typeof entry === 'object' ? `The point ${JSON.stringify(entry)}` : quoted(String(entry));
    const site =
      typeof entry === 'object'
        ? addedSite(setting, entry, `added-${++added}`)
        : (candidateWith(asCell(entry), candidates) ??
          [...existing, ...excluded].find(({ id }) => id === asCell(entry)));
    const fault = typeof site === 'object' ? taken.get(siteKey(site)) : (site ?? 'is not the id of a usable candidate');
    if (fault !== undefined)
      throw new InputError(`${name} ${fault}. Correct it, or take it out of "include".`, ['include', index]);
    taken.set(siteKey(site as Site), 'is in "include" twice');
    return site as Site;
  });
  if (pinned.length > k)
    throw new InputError(`"include" has ${plural(pinned.length, 'site')}, but k is ${k}. Raise k, or include fewer.`, [
      'include',
    ]);
  const cost = pinned.reduce((sum, site) => sum + (priceOf?.(site) ?? 0), 0);
  if (!isAffordable(cost, funds)) {
    const message = `The sites in "include" cost ${formatNumber(cost, 10)}, more than the funds. Raise "funds", or include fewer.`;
    throw new InputError(message, ['include']);
  }
  return pinned;
}

/** A candidate, or what is wrong with its id. */
function candidateWith(id: string, candidates: Ground['candidates']): Site | string | undefined {
  if (!('grid' in candidates)) {
    const named = candidates.filter((site) => site.id === id);
    return named.length > 1 ? 'is the id of several candidates, so only its point can name one' : named[0];
  }
  const { grid, has } = candidates;
  return grid.hasId(id) && has(Number(id)) ? grid.at(Number(id)) : undefined;
}

/** A site at a point, or what is wrong with the point. */
function addedSite(setting: Setting, entry: Record<string, number | string>, id: string): Site | string {
  const { spec, space, travel } = setting;
  if (travel) return 'has no trips in the travel table';
  const names = axisNames(spec);
  const point = names.map((name) => entry[name]).filter((value) => typeof value === 'number');
  if (point.length < names.length || Object.keys(entry).some((key) => key !== 'label' && !names.includes(key)))
    return `needs a number for each of ${names.map(quoted).join(' and ')}, and may have a "label"`;
  const fault = placeFault(point, space!.globe);
  if (fault) return `cannot be used: ${fault}`;
  const site = space!.site(point, id, entry.label?.toString());
  return liesFar(setting, [site]) ? 'lies far from everyone, as if its axes were swapped or a sign lost' : site;
}
