// Installs, builds, runs a private selection on the sample city, and asks a second question for free.
import path from 'node:path';
import { temporarySample } from './sample.mjs';
import { installAndBuild, main, node, ROOT } from './tools.mjs';

await main(async () => {
  installAndBuild();
  const { folder, data, config, followUp, env } = await temporarySample();
  const privsel = (...args) => {
    console.log(`\n$ privsel ${args.join(' ')}`);
    node([path.join(ROOT, 'dist/cli.js'), ...args], { cwd: folder, env });
  };
  console.log(`Wrote an invented city of 100,000 people to ${folder}`);
  privsel('budget', 'set', path.basename(data), '--epsilon', '3');
  privsel('run', path.basename(config));
  privsel('run', path.basename(followUp));
  console.log(`\nTo see the first result on a map in VS Code:\n\n  npm run editor -- "${folder}"\n`);
});
