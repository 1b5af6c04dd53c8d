export { connect } from './client/connect.js';
export { expose } from './expose.js';

export type { ConnectOptions } from './client/connect.js';
export type { RemoteConnection, RemoteConnection as RemoteTransaction } from './client/remote-connection.js';
export type { RemoteDatabase } from './client/remote-database.js';
export type { ExposeOptions } from './expose.js';
export type { Port } from './wire/port.js';
