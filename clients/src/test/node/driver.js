import neo4j from 'neo4j-driver';
import { play } from './scenario.js';

await play(neo4j);
console.log('All passed');
