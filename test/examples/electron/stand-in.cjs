// As much of Electron as the example uses, over real message ports. The utility process is a worker thread.
/* eslint-disable @typescript-eslint/no-require-imports -- The preload script has to be able to require it. */
const { EventEmitter } = require('node:events');
const { pathToFileURL } = require('node:url');
const { isMainThread, parentPort, Worker, workerData } = require('node:worker_threads');

/** A `MessagePortMain` has only `on`, wraps each message in an event, and holds them back until `start`. */
function portMain(port) {
  const emitter = new EventEmitter();
  port.on('close', () => emitter.emit('close'));
  const start = () => port.on('message', (data) => emitter.emit('message', { data, ports: [] }));
  return Object.assign(emitter, { start, postMessage: (message) => port.postMessage(message) });
}

/** The context bridge copies data, and wraps functions anew each time that they cross. */
function bridged(value) {
  if (typeof value === 'function') return (...args) => bridged(value(...args.map(bridged)));
  const entries = Object.entries(value ?? {});
  if (!entries.some(([, field]) => typeof field === 'function')) return structuredClone(value);
  return Object.fromEntries(entries.map(([name, field]) => [name, bridged(field)]));
}

exports.app = { getPath: () => process.cwd(), whenReady: async () => undefined, on: () => undefined };
exports.ipcMain = new EventEmitter();
exports.ipcRenderer = { postMessage: (channel, _message, ports) => exports.ipcMain.emit(channel, { ports }) };
exports.contextBridge = { exposeInMainWorld: (name, api) => (globalThis[name] = bridged(api)) };

exports.BrowserWindow = function ({ webPreferences }) {
  const webContents = { on: () => undefined, setWindowOpenHandler: () => undefined };
  return { webContents, loadFile: () => require(webPreferences.preload) };
};

exports.utilityProcess = {
  fork(script, argv) {
    const worker = new Worker(__filename, { argv, workerData: script });
    const child = Object.assign(new EventEmitter(), {
      postMessage: (data, ports) => worker.postMessage({ data, ports }, ports),
    });
    worker.on('exit', (code) => child.emit('exit', code));
    exports.utilityProcess.crash = () => worker.terminate();
    return child;
  },
};

if (!isMainThread) {
  process.parentPort = new EventEmitter();
  import(pathToFileURL(workerData)).then(() => {
    parentPort.on('message', ({ data, ports }) =>
      process.parentPort.emit('message', { data, ports: ports.map(portMain) }),
    );
  });
}
