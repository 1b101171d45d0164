package org.apache.tinkerpop.gremlin.process.traversal.step;

/**
 * The name under which cypher-for-gremlin links to TinkerPop's {@code Pick}, which has moved. Without it no CASE can be
 * translated. Catena's adapter swaps each constant for the real one.
 */
public enum TraversalOptionParent$Pick {
    any,
    none
}
