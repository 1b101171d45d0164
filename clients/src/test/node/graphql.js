import assert from 'node:assert/strict';
import { Neo4jGraphQL } from '@neo4j/graphql';
import { graphql } from 'graphql';
import neo4j from 'neo4j-driver';
import { connect } from './scenario.js';

const typeDefs = `
  type Book @node {
    id: ID! @id
    title: String!
    year: Int!
    printed: DateTime
    authors: [Author!]! @relationship(type: "WROTE", direction: IN, properties: "Wrote")
  }
  type Author @node {
    name: String!
    books: [Book!]! @relationship(type: "WROTE", direction: OUT, properties: "Wrote")
    latest: Int @cypher(statement: "MATCH (this)-[:WROTE]->(b) RETURN max(b.year) AS year", columnName: "year")
  }
  type Wrote @relationshipProperties {
    pages: Int!
  }`;

const driver = connect(neo4j);
const library = new Neo4jGraphQL({ typeDefs, driver });
const schema = await library.getSchema();

async function expect(source, expected) {
  const { data, errors } = await graphql({ schema, source, contextValue: {} });
  assert.ifError(errors?.[0]);
  assert.deepEqual(JSON.parse(JSON.stringify(data)), expected);
}

await expect(
  `mutation {
    createBooks(input: [
      {title: "Notes", year: 1843, printed: "1843-09-01T10:00:00Z", authors: {create: [
        {node: {name: "Ada"}, edge: {pages: 40}}, {node: {name: "Luigi"}, edge: {pages: 25}}]}},
      {title: "Passages", year: 1864, authors: {create: [{node: {name: "Charles"}, edge: {pages: 500}}]}}
    ]) { info { nodesCreated relationshipsCreated } books { title } }
  }`,
  { createBooks: { info: { nodesCreated: 5, relationshipsCreated: 3 }, books: [{ title: 'Notes' }, { title: 'Passages' }] } },
);

await expect(
  `mutation {
    createBooks(input: [{title: "Letters", year: 1851, authors: {connect: [
      {where: {node: {name: {in: ["Ada", "Charles"]}}}, edge: {pages: 10}}]}}
    ]) { books { authors(sort: [{name: ASC}]) { name } } }
  }`,
  { createBooks: { books: [{ authors: [{ name: 'Ada' }, { name: 'Charles' }] }] } },
);

await expect(
  `{
    books(where: {authors: {some: {name: {startsWith: "Lu"}}}}) {
      printed
      authors(sort: [{name: ASC}], limit: 1) { name latest books(sort: [{year: DESC}]) { title } }
    }
  }`,
  {
    books: [
      {
        printed: '1843-09-01T10:00:00.000Z',
        authors: [{ name: 'Ada', latest: 1851, books: [{ title: 'Letters' }, { title: 'Notes' }] }],
      },
    ],
  },
);

await expect(
  `{
    booksConnection(first: 1, sort: [{year: ASC}]) {
      totalCount
      pageInfo { hasNextPage }
      aggregate { node { year { max } } }
      edges { node { authorsConnection(sort: [{edge: {pages: ASC}}]) { edges { properties { pages } node { name } } } } }
    }
  }`,
  {
    booksConnection: {
      totalCount: 3,
      pageInfo: { hasNextPage: true },
      aggregate: { node: { year: { max: 1864 } } },
      edges: [
        {
          node: {
            authorsConnection: {
              edges: [
                { properties: { pages: 25 }, node: { name: 'Luigi' } },
                { properties: { pages: 40 }, node: { name: 'Ada' } },
              ],
            },
          },
        },
      ],
    },
  },
);

await expect(
  `mutation {
    updateBooks(where: {title: {eq: "Notes"}}, update: {year: {add: 1}, authors: [
      {disconnect: [{where: {node: {name: {eq: "Luigi"}}}}]},
      {update: {where: {node: {name: {eq: "Ada"}}}, node: {name: {set: "Augusta"}}, edge: {pages: {set: 41}}}}
    ]}) { books { year authorsConnection { edges { properties { pages } node { name } } } } }
  }`,
  {
    updateBooks: {
      books: [{ year: 1844, authorsConnection: { edges: [{ properties: { pages: 41 }, node: { name: 'Augusta' } }] } }],
    },
  },
);

await expect(
  `mutation {
    deleteBooks(where: {year: {gt: 1860}}, delete: {authors: [{where: {node: {name: {eq: "Charles"}}}}]}) {
      nodesDeleted relationshipsDeleted
    }
  }`,
  { deleteBooks: { nodesDeleted: 2, relationshipsDeleted: 2 } },
);

await expect('{ authors(where: {booksConnection: {aggregate: {count: {nodes: {eq: 0}}}}}) { name } }', {
  authors: [{ name: 'Luigi' }],
});

await library.checkNeo4jCompat();
await driver.close();
console.log('All passed');
