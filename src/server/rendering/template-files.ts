import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readText } from '../../io/decode.js';
import { shippedTemplates } from '../options.js';
import { parseTemplate, type Template } from '../velocity/syntax.js';

/** Names come from the data too, so none may lead out of the folder. */
const NAME = /^(?:[\p{L}\d_][\p{L}\d_. -]*(?:\/|$))+$/u;

/** By path. A file is read for each request, so that a change shows at once, but parsed only when it has changed. */
const parsed = new Map<string, { readonly bytes: Buffer; readonly template: Template }>();

/** Finds a template in the user's folder, or else among the shipped ones. */
export async function readTemplate(name: string, folder: string | undefined): Promise<Template> {
  if (!NAME.test(name)) throw new Error(`"${name}" is not the name of a file in the folder of templates.`);
  for (const each of folder === undefined ? [shippedTemplates] : [folder, shippedTemplates]) {
    const path = join(each, name);
    const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw new Error(`Cannot read the template ${name}: ${error.code}.`);
    });
    if (!bytes) continue;
    const known = parsed.get(path);
    if (known?.bytes.equals(bytes)) return known.template;
    const template = parseTemplate(name, await readText(bytes, { name }));
    parsed.set(path, { bytes, template });
    return template;
  }
  throw new Error(`There is no template ${name}.`);
}
