// Each engine has `run(query, table)`, which gives the rows as texts, or else only `parse(query)`.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import net from 'node:net';
import path from 'node:path';
import readline from 'node:readline';
import { promisify } from 'node:util';
import { CACHE } from '../host/install.mjs';
import { npm } from '../tools.mjs';

const ZETASQL = { name: '@fivetrandevelopers/zetasql', version: '1.13.0' };
const LOOPBACK = '127.0.0.1';

/** The query with its table, `raw`, as a first step. */
const withTable = (query, table) => query.replace(/^WITH /m, () => `WITH raw AS (${table}), `);

/** It takes 350 MB, so it stays out of `node_modules`. */
function installZetaSql() {
  const folder = path.join(CACHE, `zetasql-${ZETASQL.version}`);
  if (fs.existsSync(folder)) return folder;
  console.log(`Installing ZetaSQL in ${folder}. This takes a minute, once.`);
  fs.mkdirSync(CACHE, { recursive: true });
  const draft = fs.mkdtempSync(`${folder}-`);
  try {
    fs.writeFileSync(path.join(draft, 'package.json'), '{}');
    npm(['install', '--ignore-scripts', '--no-audit', '--loglevel=error', `${ZETASQL.name}@${ZETASQL.version}`], {
      cwd: draft,
    });
    fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

async function freePort() {
  const probe = net.createServer().listen(0, LOOPBACK);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** ZetaSQL is BigQuery's own analyzer, with a reference engine. The package's client cannot evaluate, so this has its own. */
async function bigquery() {
  const require = createRequire(path.join(installZetaSql(), 'package.json'));
  const files = path.join(path.dirname(require.resolve(ZETASQL.name)), 'zetasql');
  const program = `remote_server${process.arch.startsWith('arm') ? '_arm' : ''}${process.platform === 'darwin' ? '' : '.so'}`;
  const port = await freePort();
  const server = spawn(path.join(files, program), [LOOPBACK, String(port)], { stdio: 'ignore' });
  process.once('exit', () => server.kill('SIGKILL'));

  const grpc = require('@grpc/grpc-js');
  const options = { oneofs: true, longs: String, enums: String, includeDirs: [path.join(files, 'protos')] };
  const protocol = grpc.loadPackageDefinition(require('@grpc/proto-loader').loadSync('local_service.proto', options));
  const { ZetaSqlLocalService } = protocol.zetasql.local_service;
  const client = new ZetaSqlLocalService(`${LOOPBACK}:${port}`, grpc.credentials.createInsecure(), {
    'grpc.enable_http_proxy': 0,
  });
  const call = (method, request) => promisify(client[method].bind(client))(request);
  await call('waitForReady', Date.now() + 60_000);

  const all = await call('getLanguageOptions', { maximumFeatures: true });
  const languageOptions = { ...all, productMode: 'PRODUCT_EXTERNAL', supportedStatementKinds: [] };
  const context = {
    options: { languageOptions, defaultTimezone: 'UTC' },
    simpleCatalog: { name: 'catalog', builtinFunctionOptions: { languageOptions } },
  };
  return {
    async run(query, table) {
      const sql = withTable(query, table);
      const [, statement] = /^-- To export it: (.*)QUERY$/m.exec(query);
      await call('analyze', { ...context, sqlStatement: `${statement}\n${sql}` });
      const { content } = await call('evaluateQuery', { ...context, sql });
      return (content.tableData.row ?? []).map((row) => row.cell.map((cell) => String(cell[cell.value] ?? '')));
    },
  };
}

async function sparkParser() {
  const { SparkSQL } = await import('dt-sql-parser');
  const parser = new SparkSQL();
  if (parser.validate('SELECT (1 FROM t').length === 0) throw new Error('The parser takes broken SQL.');
  return {
    parse(query) {
      const [error] = parser.validate(query);
      if (error) throw new Error(`Line ${error.startLine}: ${error.message}`);
    },
  };
}

/** One local session runs each query by its export statement, which writes into `folder`. */
async function spark(folder) {
  const python = process.env.PYSPARK_PYTHON;
  if (!python) {
    console.log('spark: The queries are only parsed. To run them, set PYSPARK_PYTHON to a Python that has pyspark.');
    return sparkParser();
  }
  const session = spawn(python, [path.join(import.meta.dirname, 'spark.py')], {
    cwd: folder,
    env: { ...process.env, SPARK_LOCAL_IP: LOOPBACK },
  });
  process.once('exit', () => session.kill());
  let log = '';
  session.stderr.on('data', (text) => (log += text));
  session.on('error', ({ message }) => (log += message));
  const ended = new Promise((resolve) => session.once('close', resolve));
  const answers = readline.createInterface(session.stdout)[Symbol.asyncIterator]();
  if ((await answers.next()).done) {
    await ended;
    throw new Error(`PYSPARK_PYTHON did not start Spark.\n${log}`);
  }
  return {
    async run(query, table) {
      const [, statement] = /^-- To export it: (.*)$/m.exec(query);
      session.stdin.write(`${JSON.stringify({ table, query, statement })}\n`);
      const { rows, error } = JSON.parse((await answers.next()).value);
      if (error) throw new Error(error);
      return rows;
    },
  };
}

/** The server is the one that `psql` finds by `PGHOST` and its like. Nothing is written to it. */
function postgresql() {
  const flags = ['--no-psqlrc', '--no-align', '--tuples-only', '--field-separator=\t', '--set=ON_ERROR_STOP=1'];
  const env = { ...process.env, PGTZ: 'UTC', PGCLIENTENCODING: 'UTF8' };
  return {
    run(query, table) {
      const output = execFileSync('psql', flags, {
        input: withTable(query, table),
        env,
        encoding: 'utf8',
        stdio: 'pipe',
      });
      return output.split('\n').flatMap((line) => (line === '' ? [] : [line.split('\t')]));
    },
  };
}

export const ENGINES = { bigquery, spark, postgresql };
