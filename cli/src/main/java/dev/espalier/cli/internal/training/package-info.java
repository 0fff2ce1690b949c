/** Runs one model's training at a terminal, and keeps what became of it. */
@NullMarked
package dev.espalier.cli.internal.training;

import org.jspecify.annotations.NullMarked;
