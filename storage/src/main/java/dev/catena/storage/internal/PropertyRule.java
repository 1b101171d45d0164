package dev.catena.storage.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a constraint asks of each of its keys on each element. A stored null is no value, and several values are a list.
 *
 * @param scalars with {@code lists}, the types that a value may have; any if both are empty
 * @param lists the types of which it may be a list, without nulls
 */
public record PropertyRule(boolean required, Set<PropertyType> scalars, Set<PropertyType> lists) {
    public static final PropertyRule NONE = new PropertyRule(false, Set.of(), Set.of());
    public static final PropertyRule REQUIRED = new PropertyRule(true, Set.of(), Set.of());

    public PropertyRule {
        scalars = Set.copyOf(scalars);
        lists = Set.copyOf(lists);
    }

    /** The rule that {@link #typeText} spells so, in any order and any case of letters. */
    public static PropertyRule ofTypes(String text) {
        Set<PropertyType> scalars = EnumSet.noneOf(PropertyType.class);
        Set<PropertyType> lists = EnumSet.noneOf(PropertyType.class);
        for (String part : text.split("\\|", -1)) {
            String wanted = part.strip();
            PropertyType type = Stream.of(PropertyType.values())
                    .filter(each -> wanted.equalsIgnoreCase(each.toString()) || wanted.equalsIgnoreCase(each.listed()))
                    .findAny()
                    .orElseThrow(() ->
                            new IllegalArgumentException("A property type is one of " + List.of(PropertyType.values())
                                    + " or a list such as " + PropertyType.STRING.listed() + ", not '" + wanted + "'"));
            (wanted.endsWith(">") ? lists : scalars).add(type);
        }
        return new PropertyRule(false, scalars, lists);
    }

    public boolean isTyped() {
        return !scalars.isEmpty() || !lists.isEmpty();
    }

    public boolean asksAnything() {
        return required || isTyped();
    }

    /** The union of its types, as Cypher spells it. */
    public String typeText() {
        return Stream.concat(
                        scalars.stream().sorted().map(PropertyType::toString),
                        lists.stream().sorted().map(PropertyType::listed))
                .collect(Collectors.joining(" | "));
    }
}
