// What the driver's builds for Node and for browsers must both do.
import assert from 'node:assert/strict';

const { NEO4J_URI, NEO4J_USERNAME, NEO4J_PASSWORD } = process.env;

export function connect(neo4j, password = NEO4J_PASSWORD) {
  return neo4j.driver(NEO4J_URI, neo4j.auth.basic(NEO4J_USERNAME, password));
}

async function values(neo4j, driver) {
  const { types, int } = neo4j;
  const sent = {
    large: int('9007199254740993'),
    float: 0.1,
    text: 'Zoë 😀'.repeat(20000),
    bytes: Int8Array.of(1, -2),
    day: new types.Date(int(1815), int(12), int(10)),
    span: new types.Duration(int(14), int(3), int(4), int(5)),
    place: new types.Point(int(7203), 1.5, -2),
  };
  const { records, summary } = await driver.executeQuery(
    `CREATE p = (box:Box $sent)-[:IN]->(:Room)
     RETURN box, p, $sent.large + 1 AS next, datetime('2024-06-01T12:00[Europe/Berlin]') AS noon`,
    { sent },
  );
  const { box, p, next, noon } = records[0].toObject();
  assert.deepEqual({ ...box.properties }, sent);
  assert.equal(p.segments[0].relationship.startNodeElementId, box.elementId);
  assert.equal(next.toString(), '9007199254740994');
  assert.equal(noon.toStandardDate().toISOString(), '2024-06-01T10:00:00.000Z');
  assert.equal(summary.counters.updates().nodesCreated, 2);
}

async function transactions(driver) {
  const session = driver.session({ fetchSize: 7 });
  await session.executeWrite((tx) => tx.run('UNWIND range(1, 100) AS n CREATE (:Number {n: n})'));
  const undone = await session.beginTransaction();
  await undone.run('MATCH (x:Number) DELETE x');
  await undone.rollback();
  await assert.rejects(session.run('RETURN 1 +'), { code: 'Neo.ClientError.Statement.SyntaxError' });

  let expected = 1;
  for await (const record of session.run('MATCH (x:Number) RETURN x.n AS n ORDER BY n')) {
    assert.equal(record.get('n').toNumber(), expected++);
  }
  assert.equal(expected, 101);
  await session.close();
}

export async function play(neo4j) {
  const driver = connect(neo4j);
  assert.match((await driver.getServerInfo()).agent, /Catena/);
  await transactions(driver);
  await values(neo4j, driver);
  await driver.close();

  const stranger = connect(neo4j, 'wrong');
  await assert.rejects(stranger.getServerInfo(), { code: 'Neo.ClientError.Security.Unauthorized' });
  await stranger.close();
}
