const csv = (header, rows, row) => [header, ...Array.from({ length: rows }, (_, i) => row(i))].join('\n');
const vector = (i) => `"[${[i % 3, i % 5, 1 + (i % 7)]}]"`;

export default {
  'patients.csv': csv('postcode,year', 900, (i) => `P${i % 3},${2024 + (i % 2)}`),
  'minutes.csv': 'postcode,north,east,south,west\nP0,5,20,30,14\nP1,25,6,20,30\nP2,30,22,8,12\n',
  'projects.csv': csv('project,name,cost', 20, (i) => `${i},Project ${i},${50_000 * (1 + (i % 6))}`),
  'messages.csv': csv('embedding', 500, vector),
  'examples.csv': csv('text,embedding', 12, (i) => `Example ${i},${vector(11 * i)}`),
};
