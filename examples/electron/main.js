// The main process only introduces windows to the database. No query or row passes through it.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, BrowserWindow, ipcMain, utilityProcess } from 'electron';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

let database;

/** Started when it is first needed, and again after a crash. */
function databaseProcess() {
  if (database) return database;
  database = utilityProcess.fork(beside('database.js'), [join(app.getPath('userData'), 'data.db')]);
  return database.once('exit', () => (database = undefined));
}

ipcMain.on('tercet:connect', (event) => databaseProcess().postMessage('connect', event.ports));

app.whenReady().then(() => {
  const window = new BrowserWindow({ webPreferences: { preload: beside('preload.cjs'), sandbox: true } });
  // Any page that this window showed would get the bridge.
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.loadFile(beside('index.html'));
});

app.on('window-all-closed', () => app.quit());
