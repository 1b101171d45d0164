import assert from 'node:assert/strict';
import { Embeddings } from '@langchain/core/embeddings';
import { Neo4jVectorStore } from '@langchain/neo4j';

const { NEO4J_URI: url, NEO4J_USERNAME: username, NEO4J_PASSWORD: password } = process.env;

/** A dimension for each topic counts its words. The last is constant, so that no vector is zero. */
class TopicEmbeddings extends Embeddings {
  constructor(topics) {
    super({});
    this.topics = topics;
  }

  async embedQuery(text) {
    return [...this.topics.map((topic) => text.match(topic)?.length ?? 0), 0.1];
  }

  embedDocuments(texts) {
    return Promise.all(texts.map((text) => this.embedQuery(text)));
  }
}

const embeddings = new TopicEmbeddings([/sea|ship|sail/g, /star|moon|comet/g, /bread|soup|oven/g]);
const opened = [];

async function open(factory, ...rest) {
  const settings = { url, username, password, ...rest.pop() };
  opened.push(await Neo4jVectorStore[factory](...rest, embeddings, settings));
  return opened.at(-1);
}

const names = async (found) => (await found).map(({ metadata }) => metadata.name);
const note = (name, year, pageContent) => ({ pageContent, metadata: { name, year } });
const notes = [
  note('voyage', 1990, 'A ship crosses the sea'),
  note('bearing', 2000, 'They sail the ship by a star'),
  note('sky', 2010, 'A comet passes the moon'),
  note('supper', 2020, 'Zanzibar soup with bread'),
];

// By meaning
const store = await open('fromDocuments', notes, {});
assert.deepEqual(await names(store.similaritySearch('sea', 2)), ['voyage', 'bearing']);
const [[best, score]] = await store.similaritySearchWithScore('star', 1);
assert.deepEqual([best.pageContent, best.metadata], [notes[2].pageContent, notes[2].metadata]);
assert.ok(Math.abs(score - (1 + 2.01 / Math.sqrt(1.01 * 4.01)) / 2) < 1e-3, `The score is ${score}`);

// Under a filter
const filtered = (filter) => names(store.similaritySearch('sea star star', 2, { filter }));
assert.deepEqual(await filtered({ year: { $gte: 1990 } }), ['sky', 'bearing']);
assert.deepEqual(await filtered({ name: 'supper' }), ['supper']);
assert.deepEqual(await filtered({ year: { $between: [1980, 2005] } }), ['bearing', 'voyage']);
assert.deepEqual(await filtered({ name: { $in: ['supper', 'voyage'] } }), ['voyage', 'supper']);
assert.deepEqual(await filtered({ $or: [{ name: { $like: 'oya%' } }, { year: { $gt: 2015 } }] }), ['voyage', 'supper']);
assert.deepEqual(await filtered({ name: { $ne: 'sky' }, year: { $lt: 2000 } }), ['voyage']);

// A second write under one id replaces the vector.
for (const text of ['oven', 'moon']) {
  await store.addVectors(await embeddings.embedDocuments([text]), [note('draft', 2024, text)], undefined, ['draft']);
  assert.deepEqual(await names(store.similaritySearch(text, 1)), ['draft']);
}
assert.deepEqual(await names(store.similaritySearch('oven', 1)), ['supper']);

// By meaning and by words. The embeddings know nothing of Zanzibar.
await open('fromDocuments', [], { searchType: 'hybrid' });
const hybrid = await open('fromExistingIndex', { searchType: 'hybrid' });
assert.deepEqual(await names(store.similaritySearch('Zanzibar sail?', 2)), ['voyage', 'bearing']);
assert.deepEqual((await names(hybrid.similaritySearch('Zanzibar: seas?', 2))).sort(), ['supper', 'voyage']);
await assert.rejects(
  async () => {
    const other = await Neo4jVectorStore.initialize(embeddings, { url, username, password, indexName: 'none' });
    opened.push(other);
    await other.similaritySearch('sea');
  },
  { code: 'Neo.ClientError.Procedure.ProcedureCallFailed', message: /no such vector schema index/ },
);

// Over a graph that is there already, in more than one of its batches
await store.query(`
  UNWIND range(1, 1100) AS n CREATE (:Dish {name: 'dish ' + n, title: 'soup', about: 'from the oven'})
  WITH count(*) AS made
  CREATE (:Dish {name: 'cake', title: 'moon cake'})-[:FROM {text: 'by ship', embedding: [1, 0, 0, 0.1]}]->(:Port {name: 'Macau'})`);
const dishes = { nodeLabel: 'Dish', indexName: 'dishes', keywordIndexName: 'dishWords' };
const graph = await open('fromExistingGraph', { ...dishes, textNodeProperties: ['title', 'about'], searchType: 'hybrid' });
assert.deepEqual(await graph.query('MATCH (d:Dish) RETURN count(d.embedding) AS embedded'), [{ embedded: '1101' }]);
assert.equal((await graph.similaritySearch('comet', 1))[0].pageContent, '\ntitle: moon cake\nabout: ');
const retrievalQuery = 'MATCH (node)-[:FROM]->(port) RETURN port.name AS text, score, {} AS metadata';
const ports = await open('fromExistingIndex', { ...dishes, retrievalQuery });
assert.equal((await ports.similaritySearch('star', 1))[0].pageContent, 'Macau');

// Over relationships
await store.query('CREATE VECTOR INDEX routes FOR ()-[r:FROM]-() ON r.embedding OPTIONS {indexConfig: {`vector.dimensions`: 4}}');
await store.query('CALL db.awaitIndexes()');
const routes = await open('fromExistingIndex', { indexName: 'routes', indexType: 'RELATIONSHIP' });
assert.equal((await routes.similaritySearch('sail', 1))[0].pageContent, 'by ship');

// Afresh
const fresh = await open('fromTexts', ['bread'], [{ name: 'only' }], { preDeleteCollection: true });
assert.deepEqual(await names(fresh.similaritySearch('sea')), ['only']);

await Promise.all(opened.map((each) => each.close()));
console.log('All passed');
