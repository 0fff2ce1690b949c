/** Tables, pages and drawings of results. */
@NullMarked
package dev.espalier.cli.internal.report;

import org.jspecify.annotations.NullMarked;
