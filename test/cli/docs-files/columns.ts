const patient = (i) => [
  i % 4 ? 'no' : 'yes',
  20 + (i % 60),
  i % 3 ? 0 : 1,
  i % 5,
  1000 * (i % 90),
  70 + (i % 4 ? 0 : 60) + (i % 50),
];

export default {
  'patients.csv': [
    'diabetes,age,smoker,exercise,income,glucose',
    ...Array.from({ length: 4000 }, (_, i) => patient(i)),
  ].join('\n'),
};
