/** Public times or distances from zones to sites. */
export interface TravelTable {
  zones: string[];
  sites: string[];
  /** For each site, the trip from each zone: 0 or more, and Infinity where the site is out of reach. */
  columns: Float64Array[];
}

/** The largest value in a table, or 0 if it has none. */
export function longestTrip({ columns }: Pick<TravelTable, 'columns'>): number {
  let longest = 0;
  for (const column of columns) {
    for (let zone = 0; zone < column.length; zone++) {
      if (column[zone] > longest && column[zone] < Infinity) longest = column[zone];
    }
  }
  return longest;
}
