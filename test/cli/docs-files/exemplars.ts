import { npy } from '../../support/npy';

const vectors = (count) => Array.from({ length: count }, (_, i) => [Math.cos(i), Math.sin(i), i % 3]);
const lines = (header, count, line) => [...header, ...vectors(count).map(line)].join('\n');

export default {
  'messages.jsonl': lines([], 500, (embedding) => JSON.stringify({ embedding })),
  'questions.csv': lines(['id,text,embedding'], 20, (vector, i) => `q${i},Question ${i},"[${vector}]"`),
  'photos.npy': npy(vectors(500)),
  'stock.npy': npy(vectors(20)),
  'stock.csv': lines(['name,caption'], 20, (_, i) => `${i}.jpg,Picture ${i}`),
};
