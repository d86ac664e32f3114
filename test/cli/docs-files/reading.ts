const ride = (i) => [
  `4/${1 + (i % 28)}/2024 9:30`,
  ['North', 'East', 'West'][i % 3],
  i % 5,
  40.6 + (i % 23) / 100,
  -74,
];

export default {
  'rides.csv': ['time,base,riders,lat,lon', ...Array.from({ length: 900 }, (_, i) => ride(i))].join('\n'),
};
