import { counted } from '../../common/wording.js';
import type { Warning } from '../../database/options.js';
import { formatFor, printAnswer } from '../answer.js';
import { reportWarning } from '../report.js';
import { note } from '../terminal/streams.js';
import { elapsedSince } from '../terminal/text.js';
import type { Shell } from './shell.js';

/** Runs a query or an update, after the checker's warnings. Its PREFIX and BASE stay in force. */
export async function runSparql(text: string, shell: Shell, signal: AbortSignal): Promise<void> {
  const { db } = shell;
  const parsed = shell.environment.parse(text);
  const options = { signal, onWarning: await warnOf(text, shell) };
  const start = performance.now();
  try {
    if (parsed.form !== 'update') {
      const format = formatFor(parsed.form, shell.format);
      await printAnswer(db, { text, options, parsed }, { format, spreadsheet: false, timed: true });
    } else if (parsed.operations.length > 0) {
      await db.update(text, options);
      note(`Updated in ${elapsedSince(start)}. The database holds ${counted(db.size, 'quad')}.`);
    }
  } finally {
    shell.environment.declare(parsed);
  }
}

/** Shows what the checker finds, and gives a listener that shows what else the run does. Errors are left to the run. */
async function warnOf(text: string, { db }: Shell): Promise<(warning: Warning) => void> {
  const warnings = (await db.check(text)).filter(({ severity }) => severity === 'warning');
  for (const warning of warnings) reportWarning(warning, text);
  return (warning) => {
    if (!warnings.some(({ message }) => warning.message.includes(message))) reportWarning(warning, text);
  };
}
