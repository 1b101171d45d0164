package dev.catena.engine.internal.run;

/** What can be switched off, which changes no answer. The first are rules over plans, and the rest are the search's. */
public enum Optimisation {
    FOLD_CONSTANTS,
    PUSH_FILTERS,
    MERGE_MATCHES,
    COUNT_WITHOUT_READING,
    SPLIT_DISTINCT_AGGREGATES,
    PUSH_LIMITS,
    DROP_UNREAD,
    JOIN_SUBQUERIES,
    GROUP_BY_ELEMENTS,
    INFER_GOALS,
    PARALLELISE,
    /** Without it, slots are filled in written order, with no index and no short cut. */
    ORDER_JOINS,
    FACTORISE,
    HASH_JOIN,
    INDEX_UNION,
    SAMPLE
}
