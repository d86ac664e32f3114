const csv = (header, rows, row) => [header, ...Array.from({ length: rows }, (_, i) => row(i))].join('\n');

export default {
  'patients.csv': csv('postcode', 2000, (i) => `SO14 ${i % 9}`),
  'minutes.csv': csv('postcode,clinic_1,clinic_2,clinic_3', 9, (i) => [
    `SO14 ${i}`,
    ...[1, 4, 7].map((at) => 10 * Math.abs(i - at)),
  ]),
  'plots.csv': csv(
    'name,Lat,Lon,rent',
    20,
    (i) => `Plot ${i},${40.61 + i / 100},${-74.05 + (i % 5) / 20},${9000 + 500 * i}`,
  ),
  'city.geojson': {
    type: 'Polygon',
    coordinates: [
      [
        [-74.2, 40.5],
        [-73.7, 40.5],
        [-73.7, 40.9],
        [-74.2, 40.9],
        [-74.2, 40.5],
      ],
    ],
  },
};
