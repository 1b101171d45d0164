package dev.catena.internal.metering;

import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.internal.interrupt.Interrupts;
import dev.catena.internal.interrupt.PrivateField;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsStringGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.AsStringLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CombineStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConcatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConjoinStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FormatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IndexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReplaceGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReplaceLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ReverseStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SampleLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SplitGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SplitLocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.StringLocalStep;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.jspecify.annotations.Nullable;

/** What a step is about to allocate for one traverser, where that can be many times the traverser's own size. */
final class Growth {
    /** A list that is grown and then copied. */
    static final int COPIED_SLOT_BYTES = 2 * HeapSize.SLOT_BYTES;

    static final int PAIR_BYTES = 64 + HeapSize.SLOT_BYTES;

    /** A builder that has just doubled, and the string made of it. */
    private static final int BUILT_CHARACTER_BYTES = 3;

    private static final int SHORT_TEXT_CHARACTERS = 12;
    private static final PrivateField<String> FORMAT = new PrivateField<>(FormatStep.class, "format");
    private static final Map<Class<?>, List<PrivateField<String>>> REPLACEMENTS = Map.of(
            ReplaceGlobalStep.class, replacement(ReplaceGlobalStep.class),
            ReplaceLocalStep.class, replacement(ReplaceLocalStep.class));

    private Growth() {}

    /**
     * Null for a step that does not multiply sizes.
     *
     * @param ceiling an estimate need not go on past this
     */
    static @Nullable ToLongFunction<Traverser<Object>> of(Step<?, ?> step, LongSupplier ceiling) {
        if (step instanceof FoldStep<?, ?> fold) {
            return fold.isListFold() ? traverser -> HeapSize.times(COPIED_SLOT_BYTES, traverser.bulk()) : null;
        }
        ToLongFunction<@Nullable Object> bytes = ofValue(step, ceiling);
        return bytes == null ? null : traverser -> bytes.applyAsLong(traverser.get());
    }

    private static @Nullable ToLongFunction<@Nullable Object> ofValue(Step<?, ?> step, LongSupplier ceiling) {
        List<PrivateField<String>> replacement = REPLACEMENTS.get(step.getClass());
        if (step instanceof ConcatStep<?> concat) {
            return printing(1 + concat.getLocalChildren().size(), 0, ceiling);
        } else if (step instanceof FormatStep) {
            return printing(occurrences(Objects.requireNonNull(FORMAT.get(step)), "%{"), 0, ceiling);
        } else if (step instanceof ConjoinStep<?> conjoin) {
            return printing(1, conjoin.getDelimiter().length(), ceiling);
        } else if (step instanceof AsStringGlobalStep || step instanceof AsStringLocalStep) {
            return printing(1, 0, ceiling);
        } else if (replacement != null) {
            int added = Objects.toString(replacement.get(1).get(step), "").length();
            return perOccurrence(replacement.get(0).get(step), (long) BUILT_CHARACTER_BYTES * added);
        } else if (step instanceof SplitGlobalStep<?, ?> split) {
            return perOccurrence(split.getSeparator(), HeapSize.STRING_BYTES + COPIED_SLOT_BYTES);
        } else if (step instanceof SplitLocalStep<?, ?> split) {
            return perOccurrence(split.getSeparator(), HeapSize.STRING_BYTES + COPIED_SLOT_BYTES);
        } else if (step instanceof StringLocalStep) {
            return value -> HeapSize.times(HeapSize.STRING_BYTES, members(value)) + length(value, ceiling.getAsLong());
        } else if (step instanceof IndexStep) {
            return value -> HeapSize.times(PAIR_BYTES + HeapSize.NUMBER_BYTES, members(value));
        } else if (step instanceof CombineStep || step instanceof ReverseStep || step instanceof SampleLocalStep) {
            return value -> HeapSize.times(COPIED_SLOT_BYTES, members(value));
        }
        return null;
    }

    /** How many members a list function finds in a value. */
    static long members(@Nullable Object value) {
        if (value instanceof BulkSet<?> bulked) {
            return bulked.longSize();
        } else if (value instanceof Collection<?> members) {
            return members.size();
        } else if (value instanceof Map<?, ?> map) {
            return map.size();
        } else if (value instanceof Path path) {
            return path.size();
        }
        return value != null && value.getClass().isArray() ? Array.getLength(value) : 0;
    }

    private static ToLongFunction<@Nullable Object> printing(long copies, int delimiter, LongSupplier ceiling) {
        return value -> HeapSize.times(
                BUILT_CHARACTER_BYTES * copies,
                length(value, ceiling.getAsLong()) + HeapSize.times(delimiter, members(value)));
    }

    /** @param part null for white space */
    private static ToLongFunction<@Nullable Object> perOccurrence(@Nullable String part, long bytesEach) {
        return value -> {
            long bytes = 0;
            Collection<?> texts = value instanceof Collection<?> members ? members : Collections.singleton(value);
            for (Object member : texts) {
                Interrupts.check();
                if (member instanceof String text) {
                    long found = part == null
                            ? text.chars().filter(Character::isWhitespace).count()
                            : occurrences(text, part);
                    bytes += HeapSize.STRING_BYTES + text.length() + HeapSize.times(bytesEach, found);
                }
            }
            return bytes;
        };
    }

    private static long occurrences(String text, String part) {
        if (part.isEmpty()) {
            return text.length();
        }
        long found = 0;
        for (int at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length())) {
            found++;
        }
        return found;
    }

    /** About how long a value is in print, where a part that it holds twice stands twice. */
    private static long length(@Nullable Object value, long ceiling) {
        if (value instanceof String text) {
            return text.length();
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return length(entry.getKey(), ceiling) + length(entry.getValue(), ceiling);
        } else if (value instanceof BigInteger || value instanceof BigDecimal) {
            return 3 * GremlinLayout.sizeOf(value);
        } else if (value instanceof Property) {
            return 3L * SHORT_TEXT_CHARACTERS;
        }
        Object parts = value instanceof Map<?, ?> map ? map.entrySet() : value;
        if (!(parts instanceof Collection || parts instanceof Path)) {
            return SHORT_TEXT_CHARACTERS;
        }
        Interrupts.check();
        long length = 2;
        for (Object member : (Iterable<?>) parts) {
            length += 2 + length(member, ceiling - length);
            if (length > ceiling) {
                break;
            }
        }
        return length;
    }

    private static List<PrivateField<String>> replacement(Class<?> step) {
        return List.of(new PrivateField<>(step, "oldChar"), new PrivateField<>(step, "newChar"));
    }
}
