package dev.catena.storage.internal.catalog;

import dev.catena.storage.LimitException;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;

/** Labels, types or keys. An entry is stored as text. */
final class TextNames extends Interner<String> implements NameTable {
    static final int MAX_NAME_CHARS = 16_384;

    TextNames(String plural, int limit) {
        super(plural, limit);
    }

    @Override
    public int find(String name) {
        return tokenOf(name);
    }

    @Override
    public int intern(String name) {
        int token = tokenOf(name);
        if (token != UNKNOWN) {
            return token;
        }
        if (name.length() > MAX_NAME_CHARS) {
            throw new LimitException("A label or a key cannot be longer than " + MAX_NAME_CHARS + " characters");
        }
        return request(name);
    }

    @Override
    public String name(int token) {
        return entry(token);
    }

    @Override
    void writeEntry(ByteWriter out, String name) {
        out.writeText(name);
    }

    @Override
    String readEntry(ByteReader in) {
        return in.readText();
    }
}
