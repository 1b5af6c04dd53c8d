/** Without a file system, no file lies in any folder. */
export function fileWithin(): Promise<string | undefined> {
  return Promise.resolve(undefined);
}

export function pathOfFileUrl(url: URL): string {
  return decodeURIComponent(url.pathname);
}
