package dev.catena.server.internal.packstream;

/** The first byte of a value. One for a size is followed by 1, 2 or 4 bytes, as it is the first, second or third of its run. */
final class Marker {
    static final int TINY_STRING = 0x80;
    static final int TINY_LIST = 0x90;
    static final int TINY_MAP = 0xA0;
    static final int STRUCTURE = 0xB0;
    static final int NULL = 0xC0;
    static final int FLOAT = 0xC1;
    static final int FALSE = 0xC2;
    static final int TRUE = 0xC3;
    static final int INT_8 = 0xC8;
    static final int INT_64 = 0xCB;
    static final int BYTES = 0xCC;
    static final int STRING = 0xD0;
    static final int LIST = 0xD4;
    static final int MAP = 0xD8;

    /** Sizes below it, and negative numbers down to it, stand in the marker itself. */
    static final int TINY = 16;

    private Marker() {}
}
