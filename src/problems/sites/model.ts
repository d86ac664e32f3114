import type { Site } from '../../geometry/space';
import type { Forecast, PlannedRun } from '../../mechanisms/forecast';
import type { Measure } from '../../release/measure';
import type { SitesRelease } from '../../release/sites';
import { columnsAt } from '../description';
import type { CandidatePool, Model } from '../model';
import { keyOf, readExisting, show, SiteFile, siteOfColumn } from './candidates';
import { coordinateColumns } from './coordinates';
import { pointsReader } from './reader';
import { remarksOn } from './remarks';
import { sitesReuse } from './reuse';
import type { SitesQuestion, SitesSpec } from './schema';
import { capOf, isBounded, loadSetting, plainSetting, spaceOf, type Setting } from './setting';
import { simulatePoints, simulateZones } from './simulate';
import { faults, unitOf } from './validate';
import { zonesReader } from './zone-reader';
import { boundsAround } from './zones';

// All counts are of people at ε = 1, and were fitted to where the sites come out 10% worse than the best.
const BY_POINTS = { 'k-medians': { base: 100, perSite: 110 }, 'max-cover': { base: 700, perSite: 80 } };
/** With fewer candidates for each site than this, there are fewer ways to go wrong. */
const AMPLE_CANDIDATES = 32;
/** Noise adds up over the zones. Beyond so many sites, a wrong one matters as much less as it gets likelier. */
const BY_ZONES = { factor: 4, sites: 10, assumed: 1000 };
/** With fewer, even the shares within a distance are uncertain by over 20 points. */
const LEAST = 300;

/** `zones` is their number, once the public files are read. */
function sitesForecast(spec: SitesSpec, planned: PlannedRun, zones = BY_ZONES.assumed): Forecast {
  const { people, k, candidates, epsilon } = planned;
  const { base, perSite } = BY_POINTS[spec.type];
  const needed =
    spec.zone === undefined
      ? (base + perSite * k) * Math.sqrt(Math.min(1, candidates / (AMPLE_CANDIDATES * k)))
      : BY_ZONES.factor * Math.sqrt(zones * Math.min(k, BY_ZONES.sites));
  const peopleNeeded = Math.ceil(Math.max(LEAST, needed) / Number(epsilon));
  // With just enough people, a site's share of them is a few times the noise.
  return { noise: peopleNeeded / (4 * k), signal: people / k, drowned: people < peopleNeeded, peopleNeeded };
}

/** Sites that are close to people. */
export function sitesModel(question: SitesQuestion): Model<Site> {
  const { objective: spec, candidates, existing } = question;
  const file = new SiteFile('candidates', candidates, spec);
  const existingSpec = existing && !Array.isArray(existing) ? existing : undefined;
  let loaded: Setting | undefined;
  const setting = (): Setting => (loaded ??= plainSetting(question));
  let readCandidate: Model<Site>['candidate'] | undefined;
  return {
    decomposable: true,
    typicalShare: (k) => (spec.within === undefined ? 0.25 / Math.sqrt(k) : 1),
    forecast: (planned) => sitesForecast(spec, planned, loaded?.zones?.ids.length),
    noun: 'site',
    takesTarget: spec.type === 'max-cover',
    measure: measureOf(spec),
    faults: () => faults(question),
    dataColumns: () => [...coordinateColumns('objective', spec), ...columnsAt('objective', spec, ['zone'])],
    candidateColumns: () => (spec.travel && candidates.file === undefined ? [] : file.columns),
    async load(files) {
      const { findings } = ({ setting: loaded } = await loadSetting(question, files));
      const own = existingSpec ? await readExisting(files, existingSpec, loaded) : namedColumns(question, loaded);
      const remarks = remarksOn(loaded);
      return { ...remarks, existing: own.existing, findings: [...findings, ...own.findings, ...remarks.findings] };
    },
    published: (selected, pool) => published(setting(), selected, pool),
    listed() {
      const { grid, travel } = setting();
      if (!travel || candidates.file !== undefined) return grid;
      return { size: travel.sites.length, at: (column) => siteOfColumn(travel, column) };
    },
    candidate: (row, line) => (readCandidate ??= file.reader(setting()))(row, line),
    key: (site) => keyOf(setting(), site),
    idOf: (site) => site.id ?? String(setting().grid!.whole.indexOf(site)),
    show: (site) => show(setting(), site),
    reuse: sitesReuse(question, setting, unitOf(spec)),
    reader: (k) => (spec.zone === undefined ? pointsReader : zonesReader)(setting(), k),
    simulate: (simulation, emit) =>
      (spec.zone === undefined ? simulatePoints : simulateZones)(setting(), simulation, emit),
  };
}

/** Existing sites have no price, so a file of candidates need not list those that the travel table has. */
function namedColumns(
  { existing, candidates }: SitesQuestion,
  { travel }: Setting,
): { existing: Site[]; findings: [] } {
  const ids = travel && candidates.file !== undefined && Array.isArray(existing) ? existing.map(String) : [];
  const columns = ids.map((id) => travel!.sites.indexOf(id)).filter((column) => column >= 0);
  return { existing: columns.map((column) => siteOfColumn(travel!, column)), findings: [] };
}

/** Units that make a travel table's values times. */
const TIME = /^(s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?)\.?$/i;

function measureOf(spec: SitesSpec): Measure {
  const unit = unitOf(spec);
  if (spec.within !== undefined)
    return { name: `people within ${spec.within} ${unit}`.trim(), unit: 'share', better: 'higher' };
  const mean = TIME.test(unit) ? 'mean travel time' : 'mean distance';
  return {
    name: spec.radius === undefined ? mean : `${mean}, capped at ${spec.radius} ${unit}`.trim(),
    unit,
    better: 'lower',
  };
}

function published(setting: Setting, selected: readonly Site[], pool?: CandidatePool<Site>): SitesRelease {
  const { spec, area, travel, zones } = setting;
  let { space } = setting;
  if (space && !isBounded(spec) && !setting.grid) {
    // The map must show sites that lie beyond the zones.
    const sites = [...zones!.places!, ...(pool?.existing ?? []), ...selected];
    const points = sites.flatMap((site) => (site?.point.length ? [site.point] : []));
    space = spaceOf(spec, boundsAround(points, space.globe));
  }
  const radius = travel ? capOf(setting, { size: 0 }) : spec.radius;
  return {
    ...(space && { space: space.region }),
    ...(area && { outline: area.simplified() }),
    distances: {
      unit: unitOf(spec),
      ...(travel && { travel: true }),
      ...(radius !== undefined && { radius }),
      ...(spec.within !== undefined && { within: spec.within }),
    },
  };
}
