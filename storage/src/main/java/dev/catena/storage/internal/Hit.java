package dev.catena.storage.internal;

/** An element that a search has found. */
public record Hit(long ref, double score) {}
