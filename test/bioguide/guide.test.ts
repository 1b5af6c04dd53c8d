import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { entityPaths, guide, type Preferences, type Question } from '../../src/bioguide/guide.js';
import { open } from '../../src/index.js';
import { built, projectRoot } from '../support/built.js';
import { spell } from '../xpr/support.js';

const namespace = 'http://example.org/bg#';
const example = (name: string) => join(projectRoot, 'examples/bioguide', name);
const DIRECT = 'MapView_BAC/internal/MapView_Chr';
const CHAINED = 'GenBank_BAC/blast/RefSeq_Gene/crossRef/LocusLink_Gene/crossRef/GenBank_Chr';

async function database(more = '') {
  const db = await open({ prefixes: { bg: namespace } });
  await db.load(example('sources.ttl'));
  await db.update(`INSERT DATA { ${more} }`);
  return db;
}

function asking(preferences: Preferences = {}): Question {
  const entities = ['BAC', 'Chromosome'];
  return {
    namespace,
    entities,
    strategy: { navigate: true },
    preferences: { excludedEntities: ['Marker'], ...preferences },
  };
}

async function sources(preferences: Preferences, more?: string) {
  const routes = await guide(await database(more), asking(preferences));
  return routes.flatMap(({ sourcePaths }) => sourcePaths.map(spell));
}

async function entities(question: Partial<Question>, more?: string) {
  return (await entityPaths(await database(more), { ...asking(), ...question })).map(spell).sort();
}

it('answers the worked example', async () => {
  const routes = await guide(await database(), asking());
  expect(routes.map(({ entityPath, sourcePaths }) => [spell(entityPath), sourcePaths.map(spell)]).sort()).toEqual([
    ['BAC/isOn/Chromosome', [DIRECT]],
    ['BAC/isOn/Gene/isOn/Chromosome', []],
    ['BAC/mapsWith/Chromosome', []],
    ['BAC/mapsWith/Gene/isOn/Chromosome', [CHAINED]],
  ]);
});

it('prints it in the example, through the built package', () => {
  built('bioguide.js');
  const output = execFileSync(process.execPath, [example('run.js')], { encoding: 'utf8' });
  expect(output).toContain('Entity paths: 4\n');
  expect(output).toContain(`Source paths: 2\n  ${DIRECT}\n  ${CHAINED}\n`);
  expect(output).toContain(`or more: 1\n  ${DIRECT}\n`);
}, 60_000);

it('follows the strategy', async () => {
  expect(await entities({ preferences: {} })).toHaveLength(5);
  expect(await entities({ strategy: {} })).toEqual(['BAC/isOn/Chromosome', 'BAC/mapsWith/Chromosome']);
  const backwards = ['bg:Chromosome', `${namespace}Marker`, 'BAC'];
  expect(await entities({ entities: backwards, preferences: {} })).toEqual([]);
  expect(await entities({ entities: backwards, strategy: { order: 'any' }, preferences: {} })).toEqual([
    'BAC/mapsWith/Marker/isOn/Chromosome',
  ]);
});

it('finds the same entity paths where relationships are stored both ways', async () => {
  const reverse = 'bg:Chromosome bg:isOn bg:BAC, bg:Gene, bg:Marker . bg:Gene bg:isOn bg:BAC ; bg:mapsWith bg:BAC';
  expect(await entities({}, reverse)).toEqual(await entities({}));
});

it.each<[Preferences, string[], string?]>([
  [{ excludedSources: ['LocusLink_Gene'] }, [DIRECT]],
  [{ leastSourceReliability: 9 }, [DIRECT]],
  [{ leastSourceReliability: 1e-9 }, [DIRECT, CHAINED]],
  [{ leastSourceReliability: 6, ratedSourcesOnly: true }, []],
  [{ leastSourceReliability: { Chromosome: 6 }, ratedSourcesOnly: true }, [DIRECT, CHAINED]],
  [{ leastToolReliability: 5 }, [DIRECT], 'bg:blast bg:hasToolReliab 4.5'],
  [{ leastToolReliability: 5 }, [DIRECT, CHAINED], 'bg:blast bg:hasToolReliab 5'],
  [{ excludedLinkKinds: ['Inner'] }, [CHAINED], 'bg:internal bg:typeOfLink bg:Inner'],
  [{ excludedLinkKinds: ['a "tool"]'] }, [DIRECT], `bg:blast bg:typeOfLink 'a "tool"]'`],
  [{ excludedRelationshipKinds: ['Similarity'] }, [DIRECT], 'bg:mapsWith bg:typeOfRel bg:Similarity'],
])('obeys %j', async (preferences, expected, more) => {
  expect(await sources(preferences, more)).toEqual(expected);
});

it('follows chains of cross-references at both ends', async () => {
  const more = `bg:X bg:contains bg:BAC ; bg:crossRef bg:MapView_BAC .
    bg:Y bg:contains bg:Chromosome . bg:MapView_Chr bg:crossRef bg:Y`;
  expect((await sources({ excludedEntities: ['Marker', 'Gene'] }, more)).sort()).toEqual([
    DIRECT,
    `${DIRECT}/crossRef/Y`,
    `X/crossRef/${DIRECT}`,
    `X/crossRef/${DIRECT}/crossRef/Y`,
  ]);
});

it.each([
  [{ entities: [] }, 'at least one entity'],
  [{ entities: ['BAC', 'bg:BAC'] }, 'chosen twice'],
  [{ entities: ['Marker'] }, 'both chosen and excluded'],
  [{ entities: [`"'`] }, 'both kinds of quote'],
  [{ namespace: undefined }, 'needs the namespace'],
  [{ strategy: { order: 'random' } }, '"given" or "any"'],
  [{ preferences: { excluded: [] } }, '"excluded" is not among'],
])('refuses %j', async (change, message) => {
  await expect(entities(change as never)).rejects.toMatchObject({
    code: 'USAGE',
    message: expect.stringContaining(message),
  });
});
