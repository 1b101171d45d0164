"""Neo4j's Python driver against the server that the environment names."""

import asyncio
import os
from datetime import timedelta, timezone

from neo4j import AsyncGraphDatabase, GraphDatabase, RoutingControl
from neo4j.exceptions import ConstraintError, CypherSyntaxError
from neo4j.spatial import WGS84Point
from neo4j.time import Date, DateTime, Duration

URI = os.environ["NEO4J_URI"]
AUTH = (os.environ["NEO4J_USERNAME"], os.environ["NEO4J_PASSWORD"])


def refused(kind, work):
    try:
        work()
    except kind:
        return True
    return False


def transactions(driver):
    driver.execute_query("CREATE CONSTRAINT FOR (x:Number) REQUIRE x.n IS UNIQUE")
    with driver.session(database="neo4j", fetch_size=7) as session:
        create = "UNWIND $numbers AS n CREATE (:Number {n: n})"
        summary = session.execute_write(lambda tx: tx.run(create, numbers=list(range(100))).consume())
        assert summary.counters.nodes_created == 100, summary.counters
        with session.begin_transaction() as undone:
            undone.run("MATCH (x:Number) DELETE x").consume()
            undone.rollback()
        assert refused(ConstraintError, lambda: session.run(create, numbers=[100, 5]).consume())
        assert refused(CypherSyntaxError, lambda: session.run("RETURN 1 +").consume())
        numbers = session.run("MATCH (x:Number) RETURN x.n ORDER BY x.n").value()
        assert numbers == list(range(100)), numbers


async def concurrent_reads():
    async with AsyncGraphDatabase.driver(URI, auth=AUTH) as driver:
        count = "MATCH (x:Number) WHERE x.n < $n RETURN count(x)"
        reads = [driver.execute_query(count, n=n, routing_=RoutingControl.READ) for n in range(10)]
        counts = [result.records[0][0] for result in await asyncio.gather(*reads)]
        assert counts == list(range(10)), counts


def values(driver):
    sent = {
        "large": 2**63 - 1,
        "text": "Zoë 😀",
        "bytes": b"\x00\xff",
        "floats": [0.1, -2.0],
        "day": Date(1815, 12, 10),
        "moment": DateTime(2024, 2, 29, 12, 0, 0, 1, tzinfo=timezone(timedelta(hours=2))),
        "span": Duration(months=14, days=3, seconds=4, nanoseconds=5),
        "place": WGS84Point((13.4, 52.5)),
    }
    records, _, keys = driver.execute_query(
        "CREATE p = (box:Box $sent)<-[:HOLDS]-(:Room) RETURN p, box.moment.hour AS hour", sent=sent
    )
    path, hour = records[0]
    assert (keys, hour) == (["p", "hour"], 12), records
    assert dict(path.start_node) == sent, path
    assert path.relationships[0].start_node.labels == {"Room"}, path


with GraphDatabase.driver(URI, auth=AUTH) as connected:
    connected.verify_connectivity()
    transactions(connected)
    asyncio.run(concurrent_reads())
    values(connected)
print("All passed")
