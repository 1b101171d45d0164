package dev.catena.cypher.internal.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.run.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the TCK leaves open: Neo4j's further functions, the edges of each type, and the limits. */
class FunctionsTest {
    private static final CatenaGraph GRAPH = CatenaGraph.open();

    @AfterAll
    static void close() {
        GRAPH.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            [size('é😀z'), left('é😀z', 2), right('é😀z', 2), substring('é😀z', 1, 1), reverse('é😀z')] ; [3, é😀, 😀z, 😀, z😀é]
            ['😀' > 'ﬁ', substring('ab', 5) = '', left(null, null)]            ; [true, true, null]
            [btrim('xyaxy', 'yx'), ltrim('  a'), rtrim('a!!', '!'), trim(BOTH 'x' FROM 'xax')] ; [a, a, a, a]
            [split('a,b,,', ','), split('ab', ''), split('a,b c', [',', ' '])]  ; [[a, b, , ], [a, b], [a, b, c]]
            [size(normalize('e\\u0301')), 'e\\u0301' IS NFD NORMALIZED]         ; [1, true]
            [round(-2.5), round(2.5), round(-1.55, 1), round(2.5, 0, 'HALF_EVEN')] ; [-2.0, 3.0, -1.6, 2.0]
            [9007199254740993 = 9007199254740992.0, 9007199254740993 > 9007199254740992.0, 0 = -0.0] ; [false, true, true]
            [toInteger('9007199254740993.5'), toInteger('1e3'), toInteger('1x'), toInteger(true)] ; [9007199254740993, 1000, null, 1]
            [toIntegerOrNull([]), toFloatList(['1.5', 2, true]), toBooleanList([0, 'TRUE', 1.0])] ; [null, [1.5, 2.0, null], [false, true, null]]
            [valueType(1), valueType([1, 'a', null]), valueType([])]            ; [INTEGER NOT NULL, LIST<STRING | INTEGER> NOT NULL, LIST<NOTHING> NOT NULL]
            [nullIf(1, 1.0), nullIf(1, null), coalesce(null, 2), isEmpty({})]   ; [null, 1, 2, true]
            [size(range(1, 2000000000)), range(1, 2000000000)[-1]]              ; [2000000000, 2000000000]
            range(-9223372036854775808, 9223372036854775807, 9223372036854775807) ; [-9223372036854775808, -1, 9223372036854775806]
            [toString(time('12:00')), toString(duration('P1D') / 3)]            ; [12:00:00Z, PT8H]
            datetime('2021-03-27T12:00[Europe/Paris]') + duration('P1D')        ; 2021-03-28T12:00+02:00[Europe/Paris]
            datetime('2021-03-27T12:00[Europe/Paris]') + duration('PT24H')      ; 2021-03-28T13:00+02:00[Europe/Paris]
            datetime.truncate('hour', datetime('2021-11-07T01:30-05:00[America/New_York]')).offset ; -05:00
            COLLECT { UNWIND [] AS x RETURN [stDev(x), stDevP(x), sum(x)] }     ; [[null, null, 0]]
            duration.inDays(datetime('2021-03-28T00:30Z'), time('23:59-08:00')) ; P1D
            COLLECT { UNWIND [1, 2, 3] AS x RETURN percentileCont(x, 1.0) }     ; [3]
            [rtrim('a', 'a') = '', null / 0, COLLECT { RETURN max(3) }[-1]]     ; [true, null, 3]
            datetime({epochSeconds: 0, timezone: 'Asia/Tokyo'})                 ; 1970-01-01T09:00+09:00[Asia/Tokyo]
            [datetime() = datetime.statement(), timestamp() = datetime().epochMillis] ; [true, true]
            COLLECT { UNWIND [1, 2, 6] AS x RETURN [avg(x), stDev(x)^2, percentileCont(x, 0.75), percentileDisc(x, 0.5)] }[0][2..] ; [4.0, 2]
            COLLECT { UNWIND [2, 4, 4, 4, 5, 5, 7, 9] AS x RETURN [avg(x), stDevP(x)] } ; [[5.0, 2.0]]
            COLLECT { UNWIND [duration('P1D'), duration('P2D')] AS x RETURN [sum(x), avg(x)] } ; [[P3D, P1DT12H]]
            COLLECT { UNWIND [1, 1.0, 0.0 / 0, 0.0 / 0, [null], [null]] AS x RETURN count(DISTINCT x) } ; [3]
            """)
    void gives(String expression, String expected) {
        assertThat(String.valueOf(evaluate(expression))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            9223372036854775807 + 1                                   ; does not fit
            -9223372036854775808 / -1                                 ; does not fit
            abs(-9223372036854775808)                                 ; does not fit
            toInteger('9223372036854775808')                          ; does not fit
            1 % 0                                                     ; by zero
            left('a', -1)                                             ; cannot be negative
            round(1.5, 1, 'SIDEWAYS')                                 ; HALF_EVEN
            'a' =~ '('                                                ; Invalid regular expression
            date('2021-02-29')                                        ; not a leap year
            date('yesterday')                                         ; such as '2015-07-21'
            date({year: 2021, day: 3})                                ; day cannot be given without month
            date({year: 2021, month: 1, week: 3})                     ; [month]
            date({year: 2021, quarter: 1, dayOfQuarter: 91})          ; end of the quarter
            datetime('2021-07-01T00:00+01:00[Europe/Paris]')          ; does not have the offset
            date('2021-01-01').hour                                   ; no component 'hour'
            date('+999999999-12-31') + duration('P1D')                ; Adding a duration
            duration.inDays(time('12:00'), time('13:00'))             ; two times of day
            duration({days: 1e30})                                    ; duration()
            range(1, 2000000000) + 1                                  ; past the limit
            reduce(s = 'ab', x IN range(1, 40) | s + s)               ; past the limit
            reduce(s = 'ab', x IN range(1, 9) | replace(s, '', s))    ; past the limit
            [l IN [reduce(l = [], x IN range(1, 9999) | [l])] | l = l] ; nested more than
            """)
    void refuses(String expression, String reason) {
        assertThatThrownBy(() -> evaluate(expression))
                .isInstanceOf(CypherException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa' =~ '(.*a){30}b'",
                "[x IN range(1, 999) WHERE 0 IN range(x, 2000000000)]",
                "[l IN [reduce(l = [], x IN range(1, 99) | [l, l])] | l = l]"
            })
    void stopsAtATimeOut(String expression) {
        RunOptions hurried = RunOptions.embedded().withTimeout(Duration.ofMillis(100));
        assertThatThrownBy(() -> CypherEngine.of(GRAPH)
                        .run("RETURN " + expression, Map.of(), hurried)
                        .next())
                .hasMessageContaining("time-out");
    }

    @Test
    void keepsTheTransactionsTimeUntilItEnds() throws InterruptedException {
        Object first = evaluate("datetime.transaction()");
        Thread.sleep(5);
        assertThat(evaluate("datetime.transaction()")).isEqualTo(first).isNotEqualTo(evaluate("datetime()"));
        GRAPH.tx().commit();
        assertThat(evaluate("datetime.transaction()")).isNotEqualTo(first);
    }

    @Test
    void documentsEveryFunction() throws IOException {
        String page = Files.readString(Path.of("..", "docs", "cypher-functions.md"));
        assertThat(Stream.concat(Functions.names().stream(), Aggregates.names().stream()))
                .allSatisfy(name -> assertThat(page)
                        .as(name)
                        .containsPattern("[`.]" + name.substring(name.indexOf('.') + 1) + "[(`]"));
    }

    private static Object evaluate(String expression) {
        return GRAPH.cypher("RETURN " + expression + " AS value")
                .toList()
                .get(0)
                .get("value");
    }
}
