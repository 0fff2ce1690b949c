package dev.espalier.formats.internal.text;

/**
 * A word or mark, and where it lies in the text that it was cut from. The offsets count chars, as
 * those of {@link String#substring} do.
 */
public record Token(String text, int start, int end) {}
