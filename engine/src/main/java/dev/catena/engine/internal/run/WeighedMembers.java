package dev.catena.engine.internal.run;

import java.util.Iterator;

/** Members to be unwound, each of which stands for some that are alike. Only a plan's first row may have them. */
public abstract class WeighedMembers implements Iterator<Object> {
    /** That of the last one given. */
    public abstract long weight();
}
