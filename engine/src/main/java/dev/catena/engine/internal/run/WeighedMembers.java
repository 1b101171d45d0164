package dev.catena.engine.internal.run;

import java.util.Iterator;

/** Members to be unwound, each of which stands for some that are alike. Only a plan's first row may have them. */
public interface WeighedMembers extends Iterator<Object> {
    /** That of the last one given. */
    long weight();
}
