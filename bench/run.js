import { spawnSync } from 'node:child_process';
import { createReadStream, createWriteStream, existsSync, readdirSync } from 'node:fs';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { cpus } from 'node:os';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { createGunzip } from 'node:zlib';
import { compareWorkload } from './comparison.js';
import { measure } from './measure.js';
import { dataPath, templatesOf } from './queries.js';
import { printLoad, printSummary, printWorkload } from './report.js';

const modulesIn = (folder) => readdirSync(new URL(folder, import.meta.url)).map((file) => basename(file, '.js'));

const allSuites = await Promise.all(
  modulesIn('suites').map(async (name) => ({ name, ...(await import(`./suites/${name}.js`)).default })),
);
/** Workloads with peers of their own. Each has a process of its own, for its peak memory. */
const programs = {
  check: ['check/run.js'],
  chem: ['chem/run.js', 'speed'],
  views: ['views/run.js'],
  functions: ['functions/run.js'],
  paths: ['paths.js'],
};
const allWorkloads = [...allSuites.flatMap(({ workloads }) => Object.keys(workloads)), ...Object.keys(programs)];

const USAGE = `npm run bench -- [options]

  --workloads A,B   Of ${allWorkloads.join(', ')}. All by default.
  --queries REGEX   Only the templates whose whole name matches.
  --engines A,B     Of ${modulesIn('engines').join(', ')}. Ratios are to the first. Default: tercet,oxigraph.
  --quick           Small data and short runs: a check that all works, not a measurement.
  --chembl          With chem: also index and search all of ChEMBL, which takes minutes.
  --timeout S       Seconds for one query. Default: 10, or 2 with --quick.
  --warm-up S       Seconds for a workload's templates to share, each getting at least 0.1. Default: 10.
  --json FILE       Also write the figures there.`;

function refuse(problem) {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function choose(list, known, what) {
  const unknown = list.split(',').find((name) => !known.includes(name));
  return unknown === undefined ? list.split(',') : refuse(`There is no ${what} "${unknown}".`);
}

function readSettings() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
  const options = { workloads: text, queries: text, engines: text, timeout: text, json: text, quick: flag, help: flag };
  const { values } = parseArgs({ options: { ...options, chembl: flag, 'warm-up': text } });
  const limit = Number(values.timeout ?? (values.quick ? 2 : 10)) * 1000;
  if (!(limit > 0)) refuse('The timeout must be a number of seconds.');
  const warmUp = Number(values['warm-up'] ?? 10) * 1000;
  if (!(warmUp >= 0)) refuse('The warm-up must be a number of seconds.');
  return {
    ...values,
    workloads: choose(values.workloads ?? allWorkloads.join(), allWorkloads, 'workload'),
    engines: choose(values.engines ?? 'tercet,oxigraph', modulesIn('engines'), 'engine'),
    queries: values.queries && new RegExp(`^(?:${values.queries})$`, 'i'),
    limit,
    warmUpOfEach: (templates) => (values.quick ? 5 : Math.max(100, warmUp / templates)),
    budget: values.quick ? 100 : 3000,
  };
}

/** The suite with only the chosen queries, or nothing if none are left. */
function select(suite, settings) {
  const data = settings.quick ? suite.quickData : suite.data;
  const workloads = Object.entries(suite.workloads)
    .filter(([name]) => data && settings.workloads.includes(name))
    .map(([name, workload]) => [name, templatesOf(workload, settings.queries)])
    .filter(([, templates]) => templates.size > 0);
  return workloads.length > 0 ? [{ ...suite, data, workloads: Object.fromEntries(workloads) }] : [];
}

async function runSuite(suite, settings) {
  // Beside the project, since the system's temporary folder may be in memory.
  const cache = fileURLToPath(new URL('../.cache/', import.meta.url));
  await mkdir(cache, { recursive: true });
  const scratch = await mkdtemp(join(cache, 'bench-'));
  try {
    const file = join(scratch, basename(suite.data, '.gz'));
    await pipeline(createReadStream(dataPath(suite.data)), createGunzip(), createWriteStream(file));
    const measured = [];
    for (const engine of settings.engines) {
      console.error(`Running ${engine} on ${basename(file)}…`);
      measured.push(
        await measure(engine, suite, { file, folder: join(scratch, `${engine}-${measured.length}`) }, settings),
      );
    }
    return {
      name: basename(file),
      loads: measured.map(({ load, peakMemory, firstAnswer }) => ({ ...load, peakMemory, firstAnswer })),
      workloads: Object.keys(suite.workloads).map((name) => compareWorkload(name, measured)),
    };
  } finally {
    await rm(scratch, { recursive: true });
  }
}

function runProgram([file, ...args], settings) {
  const flags = ['quick', 'chembl'].filter((name) => settings[name]).map((name) => `--${name}`);
  const script = fileURLToPath(new URL(file, import.meta.url));
  console.log();
  if (spawnSync(process.execPath, [script, ...args, ...flags], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}

let settings;
try {
  settings = readSettings();
} catch (error) {
  refuse(error.message);
}
if (settings.help) {
  console.log(USAGE);
  process.exit();
}
if (!existsSync(dataPath())) refuse(`There is no benchmark data in ${dataPath()}: see docs/testing.md.`);
const suites = allSuites.flatMap((suite) => select(suite, settings));
const chosenPrograms = settings.queries ? [] : settings.workloads.filter((name) => Object.hasOwn(programs, name));
if (suites.length === 0 && chosenPrograms.length === 0) refuse('These options leave no query to run.');

const { engines } = settings;
const machine = `Node ${process.versions.node} on ${cpus().length} × ${cpus()[0]?.model}`;
console.log(`${machine}\n`);
const results = [];
for (const suite of suites) {
  const result = await runSuite(suite, settings);
  results.push(result);
  printLoad(result, engines);
  for (const workload of result.workloads) printWorkload(workload, engines);
}
const workloads = results.flatMap((result) => result.workloads);
if (suites.length > 0) printSummary(workloads, engines, settings);
for (const name of chosenPrograms) runProgram(programs[name], settings);
if (settings.json) await writeFile(settings.json, JSON.stringify({ machine, engines, results }, null, 2));

const isWrong = ({ answers, engines: [own] }) => answers.startsWith('DIFFERENT') || own.failure === 'error';
const wrong = workloads.flatMap(({ name, templates }) => templates.filter(isWrong).map((t) => `${name} ${t.name}`));
if (wrong.length > 0) {
  console.error(`Errors or different answers: ${wrong.join(', ')}.`);
  process.exitCode = 1;
}
