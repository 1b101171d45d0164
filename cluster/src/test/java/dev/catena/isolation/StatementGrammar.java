package dev.catena.isolation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands the rules of {@code statements.txt} at random. */
final class StatementGrammar {
    private static final Pattern REFERENCE = Pattern.compile("«(\\w+)»");
    private static final Map<String, List<String>> RULES = load();

    private final Random random;
    private final Map<String, List<String>> rules = new HashMap<>(RULES);

    StatementGrammar(Random random) {
        this.random = random;
    }

    /** Keeps a few of a rule's choices. Rare meetings of statements are far likelier in a run that has few kinds. */
    void narrow(String rule, int choices) {
        rules.put(
                rule,
                random.ints(choices, 0, RULES.get(rule).size())
                        .mapToObj(RULES.get(rule)::get)
                        .toList());
    }

    static List<String> choices(String rule) {
        return RULES.get(rule);
    }

    String expand(String text) {
        return REFERENCE.matcher(text).replaceAll(reference -> {
            List<String> choices = rules.get(reference.group(1));
            return Matcher.quoteReplacement(expand(choices.get(random.nextInt(choices.size()))));
        });
    }

    private static Map<String, List<String>> load() {
        Map<String, List<String>> rules = new HashMap<>();
        try (InputStream in = StatementGrammar.class.getResourceAsStream("statements.txt")) {
            List<String> choices = new ArrayList<>();
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\\R")) {
                if (line.startsWith(" ")) {
                    choices.add(line.strip());
                } else if (!line.isEmpty() && !line.startsWith("#")) {
                    List<String> words = List.of(line.split(":? +|:$"));
                    choices = new ArrayList<>(words.subList(1, words.size()));
                    rules.put(words.get(0), choices);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rules;
    }
}
