/** Tables in Markdown, aligned so that they also read well in a terminal. A ratio is a peer's figure over the first's. */
export const figure = (value) =>
  Number.isFinite(value) ? (value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(3)) : '';
export const ratio = (value) => (Number.isFinite(value) && value > 0 ? `${figure(value)}×` : '');
const megabytes = (bytes) => bytes / 1e6;

export function printTable(header, rows) {
  const widths = header.map((_, i) => Math.max(3, ...[header, ...rows].map((row) => (row[i] ?? '').length)));
  const line = (row) => `| ${widths.map((width, i) => (row[i] ?? '')[i ? 'padStart' : 'padEnd'](width)).join(' | ')} |`;
  const rule = widths.map((width, i) => '-'.repeat(width - 1) + (i ? ':' : '-'));
  console.log(`${[header, rule, ...rows].map(line).join('\n')}\n`);
}

const titles = ([own, ...peers], unit = '') => [own + unit, ...peers.flatMap((peer) => [peer + unit, 'ratio'])];

const withRatios = (values, show = figure) =>
  values.flatMap((value, i) => (i === 0 ? [show(value, i)] : [show(value, i), ratio(value / values[0])]));

export function printLoad({ name, loads }, names) {
  const row = (title, pick) => [title, ...withRatios(loads.map(pick))];
  printTable(
    [name, ...titles(names)],
    [
      row('quads', ({ quads }) => quads).map((cell) => (cell.endsWith('×') ? '' : cell)),
      row('load, s', ({ ms }) => ms / 1000),
      row('on disk, MB', ({ disk }) => megabytes(disk) || NaN),
      row('peak memory in the load, MB', ({ memory }) => megabytes(memory)),
      row('peak memory with queries, MB', ({ peakMemory }) => megabytes(peakMemory)),
      ...(loads.some(({ firstAnswer }) => firstAnswer)
        ? [
            row('new process to first answer, ms', ({ firstAnswer }) => firstAnswer?.ms),
            row("of which Node's own start, ms", ({ firstAnswer }) => firstAnswer?.nodeMs),
          ]
        : []),
    ],
  );
}

export function printWorkload({ name, templates, means }, names) {
  const rows = templates.map(({ name: template, queries, rows: count, engines, answers }) => {
    const times = engines.map(({ ms }) => ms);
    const show = (ms, i) => (engines[i].failure ? `${engines[i].failure} ${figure(ms)}` : figure(ms));
    return [template, `${queries}`, count.toLocaleString('en'), ...withRatios(times, show), answers];
  });
  const header = [name, 'queries', 'rows', ...titles(names, ', ms'), 'answers'];
  printTable(header, [...rows, ['geometric mean', '', '', ...withRatios(means)]]);
}

export function printSummary(workloads, names, { limit }) {
  const rows = workloads.flatMap(({ name, templates: { length }, means, finished, finishedMeans }) => [
    [name, `${length}`, ...withRatios(means)],
    ...(finished < length ? [[`${name}, finished by all`, `${finished}`, ...withRatios(finishedMeans)]] : []),
  ]);
  printTable(['geometric means', 'templates', ...titles(names, ', ms')], rows);
  console.log(`A query that timed out or failed counts as ${limit / 1000} s, and its template is not run again.`);
}
