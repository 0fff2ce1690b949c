package dev.espalier.syntax.internal.analysis;

/**
 * A stretch of text that holds one word or, like French <i>du</i>, several.
 *
 * @param spaceAfter all the white space up to the next token
 */
public record Token(String form, int words, String spaceAfter) {}
