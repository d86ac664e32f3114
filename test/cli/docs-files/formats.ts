const home = (i) => [520_000 + 700 * (i % 29), 172_000 + 600 * (i % 23)];

export default { 'addresses.csv': ['easting,northing', ...Array.from({ length: 900 }, (_, i) => home(i))].join('\n') };
