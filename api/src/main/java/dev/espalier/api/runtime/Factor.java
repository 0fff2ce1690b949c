package dev.espalier.api.runtime;

/**
 * The right-hand side of a product, [depth, columns], prepared once and used many times.
 *
 * @param storage laid out as the runtime that made it likes
 */
public record Factor(Matrix storage, int depth, int columns) {}
