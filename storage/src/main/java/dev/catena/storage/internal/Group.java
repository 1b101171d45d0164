package dev.catena.storage.internal;

/** The edges of one vertex that share a type and a side, which is {@link Side#OUT} or {@link Side#IN}. */
public record Group(int type, Side side, long degree) {}
