package dev.catena.storage.internal.replica;

import dev.catena.storage.internal.NameTable;
import java.util.function.Supplier;

/** The names of whichever engine a replica has now. Tokens are the same in all, since the shared log orders them. */
record CurrentNames(Supplier<NameTable> table) implements NameTable {
    @Override
    public int find(String name) {
        return table.get().find(name);
    }

    @Override
    public int intern(String name) {
        return table.get().intern(name);
    }

    @Override
    public String name(int token) {
        return table.get().name(token);
    }

    @Override
    public int size() {
        return table.get().size();
    }
}
