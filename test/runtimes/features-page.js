import { tryFeatures } from './features.js';

globalThis.tryFeatures = tryFeatures;
