/** Puts the engines' measurements side by side. The first engine is the one that the others are compared with. */
import { compare, verdicts } from './answers.js';
import { geometricMean } from './statistics.js';

function worstVerdict(own, { samples }) {
  const found = samples.flatMap(({ query, summary }, i) => {
    const ours = own.samples[i]?.summary;
    return ours && summary ? [{ id: query.id, verdict: compare(ours, summary, query) }] : [];
  });
  return found.sort((a, b) => verdicts.indexOf(b.verdict) - verdicts.indexOf(a.verdict))[0];
}

/** The verdict of the peer that agrees best. Where another differs, the two peers differ too, and it is only named. */
function agreement([own, ...peers], names) {
  const found = peers.map((peer) => worstVerdict(own, peer));
  const [best] = found.filter(Boolean).sort((a, b) => verdicts.indexOf(a.verdict) - verdicts.indexOf(b.verdict));
  if (!best) return 'unchecked';
  if (best.verdict === 'DIFFERENT') return `${best.verdict} (${best.id})`;
  const others = names.slice(1).filter((_, i) => found[i]?.verdict === 'DIFFERENT');
  return others.length > 0 ? `${best.verdict}; not in ${others.join(', ')}` : best.verdict;
}

/** Only the queries that every engine ran count, and the one that served as warm-up only if it is alone. */
function compareTemplate(name, templates, names) {
  const common = Math.min(...templates.map(({ samples }) => samples.length));
  const counted = templates.map(({ samples }) => samples.slice(common > 1 ? 1 : 0, common));
  return {
    name,
    queries: counted[0].length,
    rows: Math.round(counted[0].reduce((total, { summary }) => total + (summary?.rows ?? 0), 0) / counted[0].length),
    answers: agreement(templates, names),
    engines: counted.map((samples, i) => ({
      ms: geometricMean(samples.map(({ ms }) => ms)),
      form: templates[i].form,
      failure: templates[i].samples.at(-1).failure,
    })),
  };
}

export function compareWorkload(name, measured) {
  const names = measured.map((engine) => engine.name);
  const ofTemplate = (template) => measured.map(({ workloads }) => workloads[name][template]);
  const templates = Object.keys(measured[0].workloads[name]).map((id) => compareTemplate(id, ofTemplate(id), names));
  const finished = templates.filter(({ engines }) => engines.every(({ failure }) => !failure));
  const means = (rows) => measured.map((_, i) => geometricMean(rows.map(({ engines }) => engines[i].ms)));
  return { name, templates, means: means(templates), finished: finished.length, finishedMeans: means(finished) };
}
