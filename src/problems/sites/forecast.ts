import type { Forecast, Outlook } from '../../mechanisms/forecast';
import type { SitesSpec } from './schema';

// All counts are of people at ε = 1, and were fitted to where the sites come out 10% worse than the best.
const BY_POINTS = { 'k-medians': { base: 100, perSite: 110 }, 'max-cover': { base: 700, perSite: 80 } };
/** With fewer candidates for each site than this, there are fewer ways to go wrong. */
const AMPLE_CANDIDATES = 32;
/** Noise adds up over the zones. Beyond so many sites, a wrong one matters as much less as it gets likelier. */
const BY_ZONES = { factor: 4, sites: 10, assumed: 1000 };
/** With fewer, even the shares within a distance are uncertain by over 20 points. */
const LEAST = 300;

/** `zones` is their number, once the public files are read. */
export function sitesForecast(spec: SitesSpec, outlook: Outlook, zones = BY_ZONES.assumed): Forecast {
  const { people, k, candidates, epsilon } = outlook;
  const { base, perSite } = BY_POINTS[spec.type];
  const needed =
    spec.zone === undefined
      ? (base + perSite * k) * Math.sqrt(Math.min(1, candidates / (AMPLE_CANDIDATES * k)))
      : BY_ZONES.factor * Math.sqrt(zones * Math.min(k, BY_ZONES.sites));
  const peopleNeeded = Math.ceil(Math.max(LEAST, needed) / Number(epsilon));
  // With just enough people, a site's share of them is a few times the noise.
  return { noise: peopleNeeded / (4 * k), signal: people / k, drowned: people < peopleNeeded, peopleNeeded };
}
