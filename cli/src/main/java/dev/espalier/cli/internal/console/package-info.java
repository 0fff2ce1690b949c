/** The terminal: its streams, the progress bar, and how results are written. */
@NullMarked
package dev.espalier.cli.internal.console;

import org.jspecify.annotations.NullMarked;
