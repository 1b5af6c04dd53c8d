import type { Vocabulary } from '../api.js';
import { element } from '../dom.js';
import { menuItem } from '../menu.js';
import { chebiExamples, generalExamples, type Example } from './examples.js';

function groupsFor(vocabulary: Vocabulary | undefined): [string, readonly Example[]][] {
  const hasChebi = vocabulary?.classes.some(({ iri }) => iri === `${vocabulary.prefixes.chebi}Compound`);
  const general: [string, readonly Example[]] = ['Any data', generalExamples];
  return hasChebi ? [['ChEBI', chebiExamples], general] : [general];
}

function textOf({ title, body }: Example): string {
  return `# ${title}${body}\n`;
}

export function firstExample(vocabulary: Vocabulary): string {
  const [[, examples]] = groupsFor(vocabulary);
  return textOf(examples[0]);
}

export function examplesMenu(vocabulary: Vocabulary | undefined, choose: (text: string) => void): Node[] {
  return groupsFor(vocabulary).flatMap(([heading, examples]) => [
    element('h3', {}, heading),
    ...examples.map((example) => menuItem(example.title, example.shows, () => choose(textOf(example)))),
  ]);
}
