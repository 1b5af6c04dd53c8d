/** A private Virtuoso on the loopback address, for benchmarks and tests. Debian has it as virtuoso-opensource-7-bin. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';

const onPath = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((file) => existsSync(file));

const server = onPath('virtuoso-t');
const client = onPath('isql-vt') ?? (server && join(dirname(server), 'isql'));

export const hasVirtuoso = server !== undefined;
export const noVirtuoso = 'Virtuoso is not installed (apt-get install virtuoso-opensource-7-bin)';

/** The server ends when its standard input does, so it can't outlive this process, even if that is killed. */
const TETHERED = 'exec 3<&0; (read _ <&3; kill -9 $$) >/dev/null 2>&1 & exec "$0" +foreground +configfile virtuoso.ini';

async function freePorts(count) {
  const listeners = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(listeners.map((listener) => once(listener, 'listening')));
  const ports = listeners.map((listener) => listener.address().port);
  await Promise.all(listeners.map((listener) => once(listener.close(), 'close')));
  return ports;
}

const quote = (text) => `'${text.replace(/['\\]/g, '$&$&')}'`;

/**
 * Starts a server on the database in `folder`, which is made if there is none. It may load files from `dataFolder`.
 * `parameters` and `sparql` go into those sections of its configuration.
 */
export async function startVirtuoso({ folder, dataFolder = folder, parameters = {}, sparql = {} }) {
  if (!hasVirtuoso) throw new Error(noVirtuoso);
  const [sqlAddress, httpAddress] = (await freePorts(2)).map((port) => `127.0.0.1:${port}`);
  const sections = {
    Database: { DatabaseFile: 'virtuoso.db', LockFile: 'virtuoso.lck', TempStorage: 'TempDatabase' },
    TempDatabase: { DatabaseFile: 'temporary.db', TransactionFile: 'temporary.trx' },
    Parameters: {
      ServerPort: sqlAddress,
      DisableUnixSocket: 1,
      DirsAllowed: `., ${dataFolder}`,
      CaseMode: 2,
      CheckpointInterval: 0,
      NumberOfBuffers: 4000,
      MaxDirtyBuffers: 3000,
      ...parameters,
    },
    HTTPServer: { ServerPort: httpAddress, ServerThreads: 10, MaxKeepAlives: 10, KeepAliveTimeout: 60 },
    SPARQL: sparql,
  };
  const lines = Object.entries(sections).flatMap(([name, settings]) => [
    `[${name}]`,
    ...Object.entries(settings).map(([key, value]) => `${key} = ${value}`),
  ]);
  mkdirSync(folder, { recursive: true });
  rmSync(join(folder, 'virtuoso.lck'), { force: true });
  writeFileSync(join(folder, 'virtuoso.ini'), `${lines.join('\n')}\n`);

  const child = spawn('sh', ['-c', TETHERED, server], { cwd: folder, stdio: ['pipe', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  await new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', (text) => /Server online at/.test((log += text)) && resolve());
    exited.then(() => reject(new Error(`Virtuoso did not start:\n${log}`)), reject);
  });

  /** As the administrator, whose password in a new database is its name. */
  async function sql(statements) {
    const { stdout, stderr } = await promisify(execFile)(client, [sqlAddress, 'dba', 'dba', `EXEC=${statements}`]);
    if (/\*\*\* Error/.test(stdout + stderr)) throw new Error(`Virtuoso refused ${statements}\n${stdout}${stderr}`);
    return stdout;
  }

  return {
    pid: child.pid,
    endpoint: `http://${httpAddress}/sparql`,
    /** With the bulk loader. */
    async load(file, graph) {
      await sql(`ld_add(${quote(file)}, ${quote(graph)}); rdf_loader_run(); checkpoint;`);
      const failures = await sql('SELECT ll_error FROM DB.DBA.load_list WHERE ll_error IS NOT NULL;');
      if (!/^0 Rows/m.test(failures)) throw new Error(`Virtuoso could not load ${file}:\n${failures}`);
    },
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
