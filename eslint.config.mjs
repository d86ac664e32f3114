import { builtinModules } from 'node:module';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** From the top down. A folder imports only from itself and from those after it. */
const LAYERS = [
  'extension',
  'cli',
  'worker',
  'sample',
  'report',
  'run',
  'config',
  'ledger',
  'library',
  'problems',
  'sql',
  'places',
  'data',
  'mechanisms',
  'vectors',
  'optimize',
  'geometry',
  'release',
  'privacy',
];
const WITHOUT_FILES = ['library', 'mechanisms', 'privacy'];
/** These run in the page too. The order keeps them from the readers and the mechanisms. */
const PUBLIC = ['optimize', 'geometry', 'release'];

const folder = (name) => `^(\\.\\./)+(src/)?${name}(/|$)`;
const noEditor = { regex: '^vscode$', message: 'Only src/extension knows the editor.' };
const noFiles = { regex: '^(node:)?(fs|path|child_process)', message: 'This layer never knows files.' };
const noNetwork = { regex: '^(node:)?(https?|net|dgram|dns|tls)$', message: 'The product never uses the network.' };
const noNode = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This runs in the page too.' };
const noNoise = { regex: 'privacy/(?!(amount|units)$)', message: 'Below the line there is no noise.' };
const noProblem = {
  regex: 'problems/(sites|items|columns|exemplars)(/|$)',
  message: 'Only the registry knows one problem from another.',
};
const noOtherProblem = { regex: '^\\.\\./(sites|items|columns|exemplars)(/|$)', message: 'Problems stand apart.' };
const noPrivateRows = {
  regex: '/src/(data|problems|mechanisms|vectors|library|sql|config|sample|worker|cli|extension)(/|$)',
  message: 'The page sees only what was released.',
};
const typesOnly = {
  regex: '/src/(run|ledger)(/|$)',
  allowTypeImports: true,
  message: 'The page takes only their types.',
};
const restrict = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const layerRules = LAYERS.map((layer, depth) =>
  restrict(
    [`src/${layer}/**`],
    [
      noNetwork,
      noProblem,
      ...[...LAYERS.slice(0, depth), 'webview'].map((above) => ({
        regex: folder(above),
        message: 'Imports point down.',
      })),
      ...(layer === 'extension' ? [] : [noEditor]),
      ...(WITHOUT_FILES.includes(layer) ? [noFiles] : []),
      ...(PUBLIC.includes(layer) ? [noNode, noNoise] : []),
      ...(layer === 'problems' ? [noOtherProblem] : []),
    ],
  ),
);

export default typescript.config(
  { ignores: ['dist', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**', 'webview/**'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'no-restricted-globals': ['error', 'fetch'],
    },
  },
  layerRules,
  restrict(['webview/**'], [noEditor, noNode, noNoise, noPrivateRows, typesOnly]),
);
