/** The task {@code forecast}: the next steps of many series, with a range. */
@NullMarked
package dev.espalier.forecast;

import org.jspecify.annotations.NullMarked;
