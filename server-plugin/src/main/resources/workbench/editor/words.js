// The words that are highlighted and completed.

/** @param {string} text */
const list = (text) => text.trim().split(/\s+/);

export const CYPHER_KEYWORDS = list(`
  MATCH OPTIONAL WHERE RETURN WITH UNWIND ORDER BY SKIP LIMIT AS DISTINCT ASC ASCENDING DESC DESCENDING
  CREATE MERGE SET REMOVE DELETE DETACH ON FOREACH CALL YIELD UNION ALL AND OR XOR NOT IN IS STARTS ENDS CONTAINS
  CASE WHEN THEN ELSE END EXISTS EXPLAIN PROFILE INDEX INDEXES CONSTRAINT CONSTRAINTS FOR REQUIRE UNIQUE DROP SHOW IF
  LOAD CSV HEADERS FROM TRANSACTIONS OF ROWS SHORTEST`);

export const CYPHER_FUNCTIONS = list(`
  count sum avg min max collect stDev percentileCont percentileDisc id labels type keys properties nodes relationships
  length size head last tail range reverse coalesce startNode endNode shortestPath allShortestPaths any none single reduce
  toInteger toFloat toString toBoolean toLower toUpper trim replace split substring left right
  abs ceil floor round sign sqrt exp log rand date time datetime localtime localdatetime duration timestamp`);

export const GREMLIN_STEPS = list(`
  V E addE addV aggregate all and any as asBool asDate asNumber asString barrier both bothE bothV branch by call cap
  choose coalesce coin combine concat conjoin constant count cyclicPath dateAdd dateDiff dedup difference discard disjunct
  drop element elementMap emit explain fail filter flatMap fold format from group groupCount has hasId hasKey hasLabel
  hasNot hasValue id identity in inE inV index inject intersect is key label length limit local loops map match math max
  mean merge mergeE mergeV min none not option optional or order otherV out outE outV path product profile project
  properties property propertyMap range repeat replace reverse sack sample select sideEffect simplePath skip split subgraph
  substring sum tail timeLimit times to toLower toUpper tree trim unfold union until value valueMap values where with`);

export const GREMLIN_ARGUMENTS = list(`
  eq neq lt lte gt gte inside outside between within without startingWith endingWith containing regex
  asc desc shuffle keys global single list set`);
