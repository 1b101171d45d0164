package dev.catena.internal.interrupt;

import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.PBiPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.jspecify.annotations.Nullable;

/** {@code TextP.regex} and {@code notRegex}, with the same answers, in a form that an interrupt stops. */
public final class InterruptibleRegex extends Text.RegexPredicate {
    private static final long serialVersionUID = 1;
    private static final PrivateField<PBiPredicate<?, ?>> TEST = new PrivateField<>(P.class, "biPredicate");
    private static final PrivateField<Pattern> PATTERN = new PrivateField<>(Text.RegexPredicate.class, "pattern");

    private final Pattern compiled;

    private InterruptibleRegex(Text.RegexPredicate original) {
        super("", original.isNegate());
        compiled = Objects.requireNonNull(PATTERN.get(original));
        PATTERN.set(this, compiled);
    }

    /** Replaces every regular expression in a predicate, in place. */
    public static void installIn(@Nullable P<?> predicate) {
        if (predicate instanceof ConnectiveP<?> connective) {
            connective.getPredicates().forEach(InterruptibleRegex::installIn);
        } else if (predicate instanceof NotP<?> not) {
            installIn(not.negate());
            if (not.negate().getBiPredicate() instanceof InterruptibleRegex
                    || not.negate() instanceof NotP
                    || not.negate() instanceof ConnectiveP) {
                TEST.set(not, new NotP.NotPBiPredicate<>(not.negate().getBiPredicate()));
            }
        } else if (predicate != null
                && predicate.getBiPredicate() instanceof Text.RegexPredicate regex
                && regex.getClass() == Text.RegexPredicate.class) {
            TEST.set(predicate, new InterruptibleRegex(regex));
        }
    }

    @Override
    public boolean test(String value, String expression) {
        try {
            return isNegate() != compiled.matcher(new InterruptibleText(value)).find();
        } catch (StackOverflowError tooDeep) {
            // The matcher recurses for each repetition of a group, and offers no limit of its own.
            throw new IllegalArgumentException("A group repeats too often on " + value.length()
                    + " characters of text in the regular expression " + getPattern());
        }
    }

    @Override
    public PBiPredicate<String, String> negate() {
        return new InterruptibleRegex(new Text.RegexPredicate(getPattern(), !isNegate()));
    }
}
