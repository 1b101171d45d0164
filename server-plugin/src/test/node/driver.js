// An application of the JavaScript driver. Arguments: the driver's version, and the server's port.
'use strict';

const assert = require('node:assert/strict');

const [version, port] = process.argv.slice(2);
const gremlin = require(`gremlin-${version}`);
const { SubgraphStrategy, ReadOnlyStrategy } = require(`gremlin-${version}/lib/process/traversal-strategy`);
const __ = gremlin.process.statics;
const url = `ws://127.0.0.1:${port}/gremlin`;
const formats = { binary: 'application/vnd.graphbinary-v1.0', json: 'application/vnd.gremlin-v3.0+json' };

async function traversals(g, label) {
  await g.addV(label).property('n', 1).as('a').addV(label).property('n', 2).addE('TO').from_('a').iterate();
  assert.deepEqual(await g.V().has(label, 'n', 1).out().values('n').toList(), [2]);
  const path = (await g.V().has(label, 'n', 1).outE().inV().path().next()).value;
  assert.deepEqual(path.objects.map((element) => element.label), [label, 'TO', label]);
  assert.equal((await g.inject(0).repeat(__.union(__.identity(), __.identity())).times(8).toList()).length, 256);

  const twos = new SubgraphStrategy({ vertices: __.has('n', 2) });
  assert.deepEqual(await g.withStrategies(twos).V().hasLabel(label).values('n').toList(), [2]);
  assert.deepEqual(await g.with_('evaluationTimeout', 60000).V().hasLabel(label).count().toList(), [2]);
  await assert.rejects(g.withStrategies(new ReadOnlyStrategy()).addV().iterate(), /not read only/);
  if (version === '3.7') {
    assert.deepEqual(await g.V().hasLabel(label).store('x').by('n').cap('x').unfold().order().toList(), [1, 2]);
  }
}

async function values(g, client) {
  const query = `CREATE (n:A:B {on: date('2020-01-02')})
    RETURN n, localtime('03:04:05') AS time, duration('P1M2DT3S') AS span, datetime('2020-01-02T03:04Z') AS moment`;
  const row = (await g.call('cypher').with_('query', query).next()).value;
  assert.equal(row.get('n').label, 'A::B');
  assert.deepEqual(await g.V(row.get('n').id).values('on').toList(), ['2020-01-02']);
  assert.equal(row.get('time'), '03:04:05');
  assert.equal(row.get('span'), 'P1M2DT3S');
  assert.equal(new Date(row.get('moment')).toISOString(), '2020-01-02T03:04:00.000Z');

  const [decimal, moment] = (await client.submit("g.inject(1.5M, datetime('2020-01-02T03:04:00Z'))")).toArray();
  assert.equal(decimal, 1.5);
  assert.equal(new Date(moment).toISOString(), '2020-01-02T03:04:00.000Z');
  assert.ok((await client.submit('g.V().count().profile()')).first().get('metrics').length > 0);
  assert.equal((await client.submit('g.inject(1).tree()')).first().get(1).size, 0);
}

async function oneValue(g, label) {
  const moment = new Date('2020-01-02T03:04:05.678Z');
  const parameters = new Map([['moment', moment]]);
  const cypher = async (query) =>
    (await g.call('cypher').with_('query', query).with_('parameters', parameters).next()).value.get('r');
  await g.addV(label).property('at', moment).iterate();
  await cypher(`CREATE (n:${label} {at: datetime('${moment.toISOString()}')}) RETURN 1 AS r`);
  assert.equal(await cypher(`MATCH (n:${label} {at: $moment}) RETURN count(*) AS r`), 2);
  assert.deepEqual(await g.V().has(label, 'at', moment).count().toList(), [2]);
  assert.deepEqual(await g.V().hasLabel(label).values('at').dedup().count().toList(), [1]);
  if (version !== '3.7') {
    assert.deepEqual(await g.V().hasLabel(label).values('at').toList(), [moment, moment]);
  }
}

async function transactions(g, label, options) {
  const count = async () => (await g.V().hasLabel(label).count().next()).value;
  const kept = g.tx();
  await kept.begin().addV(label).iterate();
  assert.equal(await count(), 0);
  await kept.commit();
  const undone = g.tx();
  await undone.begin().addV(label).iterate();
  await undone.rollback();
  assert.equal(await count(), 1);

  const session = new gremlin.driver.Client(url, { ...options, session: label });
  await session.submit('g.addV(name)', { name: label });
  await session.submit('g.tx().commit()');
  await session.submit('g.addV(name)', { name: label });
  await session.close();
  assert.equal(await count(), 2);

  const [first, second] = [g.tx(), g.tx()];
  await first.begin().V().hasLabel(label).property('n', 1).iterate();
  await second.begin().V().hasLabel(label).property('n', 2).iterate();
  await first.commit();
  await assert.rejects(second.commit(), { statusCode: 596 });
}

async function main() {
  for (const [name, mimeType] of Object.entries(formats)) {
    const options = { mimeType, traversalSource: 'g' };
    const g = gremlin.process.AnonymousTraversalSource.traversal().withRemote(
      new gremlin.driver.DriverRemoteConnection(url, { ...options }),
    );
    const client = new gremlin.driver.Client(url, { ...options });
    const label = `Node${version.replace('.', '')}${name}`;
    await traversals(g, label);
    await values(g, client);
    await oneValue(g, `${label}At`);
    await transactions(g, `${label}Tx`, options);
    await assert.rejects(client.submit('1 + 1'), { statusCode: 597 });
    console.log(`${version} ${name} passed`);
  }
}

main().then(
  () => process.exit(0),
  (failure) => {
    console.log(failure);
    process.exit(1);
  },
);
