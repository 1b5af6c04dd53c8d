import { resolveIri } from '../../terms/iri.js';
import { translateDefine, type PrologueNode } from '../extensions/define.js';
import { declareFunctions } from './declarations.js';
import { copyOfPrefixes } from './namespaces.js';
import type { Translation } from './translation.js';

/** Puts the declarations in force. VERSION changes nothing, since each version of the language holds the earlier ones. */
export function declare(declarations: readonly PrologueNode[], translation: Translation): void {
  if (declarations.length === 0) return;
  // A copy, since the constants of an update's earlier operations keep the namespaces that they were read under.
  const namespaces = {
    baseIRI: translation.namespaces.baseIRI,
    prefixes: copyOfPrefixes(translation.namespaces.prefixes),
  };
  translation.namespaces = namespaces;
  for (const declaration of declarations) {
    switch (declaration.subType) {
      case 'base':
        namespaces.baseIRI = resolveIri(declaration.value.value, namespaces.baseIRI);
        break;
      case 'prefix':
        namespaces.prefixes[declaration.key] = resolveIri(declaration.value.value, namespaces.baseIRI);
        break;
      case 'define':
        translation.defines.push(...translateDefine(declaration, translation));
        break;
    }
  }
  declareFunctions(
    declarations.filter((node) => node.subType === 'function'),
    translation,
  );
}
