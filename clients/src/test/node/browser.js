// The driver's bundle for browsers, which speaks Bolt through a websocket at the path /.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { play } from './scenario.js';

const paths = new Set();
globalThis.WebSocket = class extends WebSocket {
  constructor(url) {
    super(url);
    paths.add(new URL(url).pathname);
  }
};
globalThis.self = globalThis;

await play(createRequire(import.meta.url)('neo4j-driver/lib/browser/neo4j-web.js'));
assert.deepEqual([...paths], ['/']);
console.log('All passed');
