import assert from 'node:assert/strict';
import { Neo4jGraph } from '@langchain/neo4j';

const { NEO4J_URI: url, NEO4J_USERNAME: username, NEO4J_PASSWORD: password } = process.env;

function documentAbout(name, born) {
  const person = { id: name, type: 'Person', properties: { born } };
  const city = { id: 'London', type: 'City', properties: {} };
  return {
    nodes: [person, city],
    relationships: [{ source: person, target: city, type: 'lived in', properties: { years: 36 } }],
    source: { pageContent: `${name} lived in London.`, metadata: {} },
  };
}

const graph = await Neo4jGraph.initialize({ url, username, password });
const residents = () => graph.query('MATCH (p:Person)-[:LIVED_IN]->(:City) RETURN p.id AS id, p.born AS born ORDER BY id');

// The second time must merge with the first.
await graph.addGraphDocuments([documentAbout('Ada', 1815), documentAbout('Ada', 1815)], { includeSource: true });
assert.deepEqual(await residents(), [{ id: 'Ada', born: 1815 }]);

await graph.refreshSchema();
const { nodeProps, relProps, relationships } = graph.getStructuredSchema();
assert.deepEqual(nodeProps.Person.map(({ property, type }) => `${property} ${type}`).sort(), ['born FLOAT', 'id STRING']);
assert.deepEqual(relProps.LIVED_IN, [{ property: 'years', type: 'FLOAT' }]);
assert.deepEqual(relationships.map(({ start, type, end }) => `${start} ${type} ${end}`).sort(), [
  'Document MENTIONS City',
  'Document MENTIONS Person',
  'Person LIVED_IN City',
]);

await graph.query('MATCH (n) DETACH DELETE n');
await graph.addGraphDocuments([documentAbout('Ada', 1815), documentAbout('Charles', 1791)], { baseEntityLabel: true });
assert.deepEqual(await residents(), [
  { id: 'Ada', born: 1815 },
  { id: 'Charles', born: 1791 },
]);
assert.deepEqual(graph.getStructuredSchema().metadata.constraint[0].labelsOrTypes, ['__Entity__']);
await graph.close();

const enhanced = await Neo4jGraph.initialize({ url, username, password, enhancedSchema: true });
assert.match(enhanced.getSchema(), /`born`: FLOAT Min: 1791\.0, Max: 1815\.0/);
assert.match(enhanced.getSchema(), /`id`: STRING Available options: London/);
await enhanced.close();
console.log('All passed');
