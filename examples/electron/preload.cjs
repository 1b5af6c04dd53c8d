// A MessagePort can't cross the context bridge, so the page gets the two functions of one that `connect` uses.
/* eslint-disable @typescript-eslint/no-require-imports -- A sandboxed preload script can't be an ES module. */
const { contextBridge, ipcRenderer } = require('electron');

contextBridge.exposeInMainWorld('tercetBridge', {
  openPort() {
    const { port1, port2 } = new MessageChannel();
    ipcRenderer.postMessage('tercet:connect', null, [port2]);
    port1.start();
    return {
      postMessage: (message) => port1.postMessage(message),
      on: (name, listener) => port1.addEventListener(name, (event) => listener(event.data)),
    };
  },
});
