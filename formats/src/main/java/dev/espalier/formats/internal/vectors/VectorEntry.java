package dev.espalier.formats.internal.vectors;

import java.util.function.Supplier;

/** A word of a file, and its vector, which is parsed only when asked for. */
public record VectorEntry(String word, int width, Supplier<double[]> vector) {}
