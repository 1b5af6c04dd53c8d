import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { visits, weeks } from '../../examples/air-pollution/data.js';
import { fingerprint, makeCatalogue, tanimoto } from '../../examples/drug-interactions/data.js';
import { built, projectRoot } from '../support/built.js';

function run(example: string) {
  built('index.js');
  const printed = execFileSync(process.execPath, [`examples/${example}/run.js`], {
    cwd: projectRoot,
    encoding: 'utf8',
  });
  const [notice, rows, requests] = printed.split('\n\n');
  expect(notice).toContain('made up');
  return { rows: rows.split('\n'), requests: JSON.parse(requests.replace('Requests:', '')) };
}

it('finds the similar drugs that share a transporter, in eight requests', () => {
  const { drugs } = makeCatalogue({ drugs: 120, transporters: 113 });
  const expected = drugs.flatMap((a, index) =>
    drugs
      .slice(index + 1)
      .filter((b) => tanimoto(fingerprint(a.smiles), fingerprint(b.smiles)) >= 0.5)
      .flatMap((b) =>
        a.transporters.filter((id) => b.transporters.includes(id)).map((id) => `${a.name} ${b.name} ${id}`),
      ),
  );
  const { rows, requests } = run('drug-interactions');
  expect(expected.length).toBeGreaterThan(10);
  expect(rows.map((row) => /(\w+) \+ (\w+).* (P\d+): .* transport/.exec(row)?.slice(1).join(' ')).sort()).toEqual(
    expected.sort(),
  );
  expect(requests).toEqual({ '/drugs': 1, '/transporters': 1, '/smiles': 1, '/similarity': 1, '/entries': 4 });
});

it('correlates each diagnosis with the air, in a request for each', () => {
  const sum = (values: number[]) => values.reduce((a, b) => a + b);
  const unit = (values: number[]) => {
    const centred = values.map((value) => value - sum(values) / values.length);
    return centred.map((value) => value / Math.hypot(...centred));
  };
  const air = unit(weeks.map(({ days }) => sum(days)));
  const expected = ['asthma', 'bronchitis', 'fracture'].map((name) => {
    const counts = weeks.map(
      ({ week }) => visits.filter((each) => each.week === week && each.diagnosis === name).length,
    );
    return `${name} r = ${sum(unit(counts).map((value, week) => value * air[week])).toFixed(3)} ${sum(counts)} visits`;
  });
  const { rows, requests } = run('air-pollution');
  expect(rows.map((row) => row.replace(/ +/g, ' '))).toEqual(expected);
  expect(requests).toEqual({ '/air': 52, '/pearson': 3 });
});
