package dev.catena.benchmarks.snb.query;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * One question, in one or more languages that all give the same answer.
 *
 * @param parameterSets never empty; the values are longs and strings
 * @param orderedRows whether the order of the rows is part of the answer
 * @param orderedLists likewise, for the lists within them
 */
public record Query(
        QuerySet set,
        Kind kind,
        String name,
        Map<Dialect, String> texts,
        List<Map<String, Object>> parameterSets,
        boolean orderedRows,
        boolean orderedLists) {
    /** A parameter in a text. Its group is the name. */
    public static final Pattern PARAMETER = Pattern.compile("\\$(\\w+)");

    /** Such as {@code tuned/short/profile}. */
    public String id() {
        return set.label() + "/" + kind.label() + "/" + name;
    }

    public String text(Dialect dialect) {
        return Objects.requireNonNull(texts.get(dialect));
    }

    /** Changes when a kept result no longer holds for this query. */
    public String fingerprint(Dialect dialect) {
        return Integer.toHexString((text(dialect) + parameterSets + orderedRows + orderedLists).hashCode());
    }
}
