import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first is the same engine without the browser around it, and takes a third less time. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const onPath = NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));

const ARGUMENTS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

const executablePath = process.env.TERCET_CHROMIUM || onPath.find((path) => existsSync(path));

export const hasChromium = executablePath !== undefined;
export const noChromium = 'Chromium is not on the PATH (set TERCET_CHROMIUM)';

export async function launchChromium() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: ARGUMENTS });
}
