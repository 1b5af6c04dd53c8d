import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));

const ARGUMENTS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

const executablePath = process.env.TERCET_CHROMIUM || onPath.find((path) => existsSync(path));

export const hasChromium = executablePath !== undefined;
export const noChromium = 'Chromium is not on the PATH (set TERCET_CHROMIUM)';

export async function launchChromium() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: ARGUMENTS });
}
