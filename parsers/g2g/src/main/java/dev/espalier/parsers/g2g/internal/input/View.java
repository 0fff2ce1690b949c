package dev.espalier.parsers.g2g.internal.input;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The sequence that the Transformer reads at one moment.
 *
 * @param places by node, where its first piece is among the tokens
 */
public record View(List<Token> tokens, IntUnaryOperator places) {}
