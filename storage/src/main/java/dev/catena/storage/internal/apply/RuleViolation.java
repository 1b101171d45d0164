package dev.catena.storage.internal.apply;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.IndexDefinition;

/** An element that breaks a constraint's rule. Only its transaction can tell whether that is a conflict or its own mistake. */
public final class RuleViolation extends StoreException {
    private static final long serialVersionUID = 1;

    public final transient IndexDefinition constraint;
    public final long ref;

    RuleViolation(String message, IndexDefinition constraint, long ref) {
        super(message);
        this.constraint = constraint;
        this.ref = ref;
    }
}
