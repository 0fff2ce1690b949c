/** A class for each command, and the flags and recipes that they share. */
@NullMarked
package dev.espalier.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
