import type { Forecast, Outlook } from '../../mechanisms/forecast';
import type { SitesSpec } from './schema';

export function sitesForecast(spec: SitesSpec, { people, k, epsilon }: Outlook): Forecast {
  const peopleNeeded = Math.ceil((spec.zone === undefined ? 300 + 100 * k : 100 + 20 * k) / Number(epsilon));
  const signal = people / k;
  return { noise: peopleNeeded / k / 4, signal, drowned: people < peopleNeeded, peopleNeeded };
}
