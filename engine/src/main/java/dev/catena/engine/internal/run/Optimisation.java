package dev.catena.engine.internal.run;

/** What can be switched off, which changes no answer but that of an approximate search. The first are rules over plans, and the rest are the search's. */
public enum Optimisation {
    NORMALISE_CONDITIONS,
    FOLD_CONSTANTS,
    INLINE_SUBQUERIES,
    ADD_OPTIONALS,
    LIMIT_LISTS,
    PUSH_FILTERS,
    MERGE_MATCHES,
    BOUND_PATHS,
    COUNT_WITHOUT_READING,
    SPLIT_SUMMARIES,
    SPLIT_DISTINCT_AGGREGATES,
    PUSH_LIMITS,
    SKIP_TIES,
    FIND_TOPS,
    FIND_NEAREST,
    READ_BEFORE_SORT,
    DROP_UNREAD,
    JOIN_SUBQUERIES,
    GROUP_BY_ELEMENTS,
    SHORTEN_PATHS,
    INFER_GOALS,
    UNROLL_PATHS,
    PARALLELISE,
    /** Without it, slots are filled in written order, with no index and no short cut. */
    ORDER_JOINS,
    FACTORISE,
    HASH_JOIN,
    INDEX_UNION,
    SAMPLE
}
