package dev.catena.io.internal.text;

/** Whether 01/02/2024 is the first of February or the second of January. */
public enum DateOrder {
    DMY,
    MDY
}
