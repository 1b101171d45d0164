package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.PURE;

import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.internal.interrupt.InterruptibleText;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.HammingDistance;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** {@code apoc.text}. */
final class TextFamily {
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})");
    private static final Pattern WORD_START = Pattern.compile("(?<!\\S)\\S");
    private static final Pattern FORMAT_SIZES = Pattern.compile("%(?:\\d+\\$)?[-#+ 0,(<]*+(\\d*+)(?:\\.(\\d++))?");

    private TextFamily() {}

    static void addTo(Registry registry) {
        addPatterns(registry);
        addCases(registry);
        addLayouts(registry);
        addComparisons(registry);
    }

    private static void add(Registry registry, String signature, Registry.FunctionBody body) {
        registry.function("apoc.text." + signature, PURE, body);
    }

    private static void map(Registry registry, String name, UnaryOperator<String> body) {
        add(registry, name + "(text :: STRING) :: STRING", call -> body.apply(call.string(0)));
    }

    private static void addPatterns(Registry registry) {
        for (String name : List.of("replace", "regreplace")) {
            add(
                    registry,
                    name + "(text :: STRING, regex :: STRING, replacement :: STRING) :: STRING",
                    TextFamily::replace);
        }
        add(registry, "split(text :: STRING, regex :: STRING, limit = 0 :: INTEGER) :: LIST<STRING>", call -> {
            Limits.expect((long) HeapSize.STRING_BYTES * call.string(0).length());
            return List.of(Pattern.compile(call.string(1))
                    .split(new InterruptibleText(call.string(0)), Math.toIntExact(call.integer(2))));
        });
        add(
                registry,
                "regexGroups(text :: STRING?, regex :: STRING?) :: LIST<ANY>",
                call -> call.orNull(0) == null || call.orNull(1) == null
                        ? List.of()
                        : matcher(call)
                                .results()
                                .map(match -> IntStream.rangeClosed(0, match.groupCount())
                                        .mapToObj(group -> {
                                            Limits.expect(HeapSize.STRING_BYTES
                                                    + 2L * (match.end(group) - match.start(group)));
                                            return match.group(group);
                                        })
                                        .toList())
                                .toList());
        String search = "(text :: STRING, lookup :: STRING, from = 0 :: INTEGER, to = -1 :: INTEGER) :: ";
        add(
                registry,
                "indexOf" + search + "INTEGER",
                call -> places(call).findFirst().orElse(-1));
        add(
                registry,
                "indexesOf" + search + "LIST<INTEGER>",
                call -> places(call).boxed().toList());
    }

    private static void addCases(Registry registry) {
        map(registry, "capitalize", StringUtils::capitalize);
        map(registry, "decapitalize", StringUtils::uncapitalize);
        map(
                registry,
                "capitalizeAll",
                text -> WORD_START
                        .matcher(text)
                        .replaceAll(
                                first -> Matcher.quoteReplacement(first.group().toUpperCase(Locale.ROOT))));
        map(
                registry,
                "decapitalizeAll",
                text -> WORD_START
                        .matcher(text)
                        .replaceAll(
                                first -> Matcher.quoteReplacement(first.group().toLowerCase(Locale.ROOT))));
        map(registry, "swapCase", StringUtils::swapCase);
        map(
                registry,
                "camelCase",
                text -> StringUtils.uncapitalize(
                        words(text).map(StringUtils::capitalize).collect(Collectors.joining())));
        map(
                registry,
                "upperCamelCase",
                text -> words(text).map(StringUtils::capitalize).collect(Collectors.joining()));
        map(registry, "snakeCase", text -> words(text).collect(Collectors.joining("-")));
        map(
                registry,
                "toUpperCase",
                text -> words(text).collect(Collectors.joining("_")).toUpperCase(Locale.ROOT));
        map(registry, "clean", TextFamily::clean);
        map(registry, "urlencode", text -> URLEncoder.encode(text, StandardCharsets.UTF_8));
        map(registry, "urldecode", text -> URLDecoder.decode(text, StandardCharsets.UTF_8));
        map(
                registry,
                "base64Encode",
                text -> Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8)));
        map(registry, "base64Decode", text -> new String(Base64.getDecoder().decode(text), StandardCharsets.UTF_8));
    }

    private static void addLayouts(Registry registry) {
        add(
                registry,
                "join(texts :: LIST<STRING>, delimiter :: STRING) :: STRING",
                call -> join(call.list(0), call.string(1)));
        add(
                registry,
                "format(text :: STRING, params :: LIST<ANY>, language = 'en' :: STRING) :: STRING",
                call -> format(Locale.forLanguageTag(call.string(2)), call.string(0), call.list(1)));
        String padding = "(text :: STRING, count :: INTEGER, delimiter = ' ' :: STRING) :: STRING";
        add(
                registry,
                "lpad" + padding,
                call -> StringUtils.leftPad(call.string(0), length(call.integer(1)), call.string(2)));
        add(
                registry,
                "rpad" + padding,
                call -> StringUtils.rightPad(call.string(0), length(call.integer(1)), call.string(2)));
        add(registry, "repeat(item :: STRING, count :: INTEGER) :: STRING", call -> {
            int count = length(call.integer(1));
            Limits.stringLength((long) count * call.string(0).length());
            return call.string(0).repeat(count);
        });
        add(
                registry,
                "slug(text :: STRING, delimiter = '-' :: STRING) :: STRING",
                call -> join(List.of(call.string(0).strip().split("[^\\p{L}\\p{N}_]+", -1)), call.string(1)));
        add(
                registry,
                "charAt(text :: STRING, index :: INTEGER) :: INTEGER",
                call -> call.integer(1) < 0 || call.integer(1) >= call.string(0).length()
                        ? null
                        : (Object) (long) call.string(0).charAt((int) call.integer(1)));
        add(
                registry,
                "code(codepoint :: INTEGER) :: STRING",
                call -> Character.toString(Math.toIntExact(call.integer(0))));
        add(
                registry,
                "hexValue(value :: INTEGER) :: STRING",
                call -> String.format(
                        Locale.ROOT,
                        call.integer(0) >>> 32 != 0 ? "%016X" : call.integer(0) >>> 16 != 0 ? "%08X" : "%04X",
                        call.integer(0)));
        add(
                registry,
                "byteCount(text :: STRING, charset = 'UTF-8' :: STRING) :: INTEGER",
                call -> call.string(0).getBytes(Charset.forName(call.string(1))).length);
    }

    private static void addComparisons(Registry registry) {
        String two = "(text1 :: STRING, text2 :: STRING) :: ";
        add(registry, "distance" + two + "INTEGER", TextFamily::distance);
        add(registry, "levenshteinDistance" + two + "INTEGER", TextFamily::distance);
        add(
                registry,
                "levenshteinSimilarity" + two + "FLOAT",
                call -> 1
                        - (double) distance(call)
                                / Math.max(
                                        1,
                                        Math.max(
                                                call.string(0).length(),
                                                call.string(1).length())));
        add(
                registry,
                "hammingDistance" + two + "INTEGER",
                call -> new HammingDistance().apply(call.string(0), call.string(1)));
        add(
                registry,
                "fuzzyMatch" + two + "BOOLEAN",
                call -> distance(call)
                        <= (call.string(0).length() < 3 ? 0 : call.string(0).length() < 5 ? 1 : 2));
        add(
                registry,
                "compareCleaned" + two + "BOOLEAN",
                call -> clean(call.string(0)).equals(clean(call.string(1))));
    }

    /** Java's formats, whose widths are held to the limit on strings before anything is padded. */
    static String format(Locale locale, String format, List<?> values) {
        long longest = values.stream()
                .mapToLong(value -> String.valueOf(value).length())
                .max()
                .orElse(0);
        long length = format.length();
        for (Matcher sizes = FORMAT_SIZES.matcher(format); sizes.find(); ) {
            length += longest + size(sizes.group(1)) + size(sizes.group(2));
        }
        Limits.stringLength(length);
        return String.format(locale, format, values.toArray());
    }

    private static long size(@Nullable String digits) {
        return digits == null || digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }

    private static String join(List<?> texts, String delimiter) {
        Limits.stringLength(texts.stream()
                .mapToLong(text -> (long) String.valueOf(text).length() + delimiter.length())
                .sum());
        return texts.stream().map(String::valueOf).collect(Collectors.joining(delimiter));
    }

    private static int length(long wanted) {
        Limits.stringLength(Math.max(0, wanted));
        return (int) Math.max(0, wanted);
    }

    private static Matcher matcher(Call call) {
        return Pattern.compile(call.string(1)).matcher(new InterruptibleText(call.string(0)));
    }

    private static String replace(Call call) {
        Matcher matcher = matcher(call);
        String replacement = call.string(2);
        long groups = StringUtils.countMatches(replacement, '$');
        StringBuilder result = new StringBuilder();
        while (matcher.find()) {
            long longest = IntStream.rangeClosed(0, matcher.groupCount())
                    .map(group -> matcher.end(group) - matcher.start(group))
                    .max()
                    .orElse(0);
            long most = result.length() + replacement.length() + groups * longest;
            if (most > result.capacity()) {
                Limits.stringLength(most);
            }
            matcher.appendReplacement(result, replacement);
        }
        return matcher.appendTail(result).toString();
    }

    private static IntStream places(Call call) {
        String text = call.string(0);
        String lookup = call.string(1);
        long end = call.integer(3) < 0 ? text.length() + 1L : call.integer(3);
        int from = (int) Math.max(0, Math.min(text.length(), call.integer(2)));
        return IntStream.iterate(text.indexOf(lookup, from), place -> place >= 0 && place < end, place -> {
            Limits.stopIfInterrupted();
            return place == text.length() ? -1 : text.indexOf(lookup, place + 1);
        });
    }

    private static Stream<String> words(String text) {
        return WORD_BREAK
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT));
    }

    /** Only letters and digits, in lower case and without accents. German umlauts are spelt out. */
    private static String clean(String text) {
        String spelt = StringUtils.replaceEach(
                text.toLowerCase(Locale.ROOT), new String[] {"ä", "ö", "ü", "ß"}, new String[] {"ae", "oe", "ue", "ss"
                });
        return Normalizer.normalize(spelt, Normalizer.Form.NFD).replaceAll("[^\\p{L}\\p{N}]+", "");
    }

    private static int distance(Call call) {
        Limits.expect((long) Integer.BYTES
                * Math.min(call.string(0).length(), call.string(1).length()));
        return LevenshteinDistance.getDefaultInstance()
                .apply(new InterruptibleText(call.string(0)), new InterruptibleText(call.string(1)));
    }
}
