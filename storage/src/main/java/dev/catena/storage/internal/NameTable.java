package dev.catena.storage.internal;

/** Interned names. A token is valid for the life of the store, in every transaction. Any thread may call it. */
public interface NameTable {
    /** The token of a name that was never used. Every read accepts it, and it matches nothing. */
    int UNKNOWN = -1;

    /** The name's token, or {@link #UNKNOWN}. */
    int find(String name);

    /** The name's token, made if need be. */
    int intern(String name);

    String name(int token);

    /** Tokens run from zero up to this number, exclusive. Some may be unused by any element. */
    int size();
}
