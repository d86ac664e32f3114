const csv = (header, rows, row) => [header, ...Array.from({ length: rows }, (_, i) => row(i))].join('\n');

export default {
  'projects.csv': csv('project,name,cost', 20, (i) => `${i},Project ${i},${20_000 * (1 + i)}`),
  'answers.csv': csv('parks,buses,lanes,libraries', 500, (i) => [i % 2, i % 3 ? 0 : 1, i % 5 ? 0 : 1, i % 7 ? 0 : 1]),
};
