/** What tasks share. */
@NullMarked
package dev.espalier.toolkit;

import org.jspecify.annotations.NullMarked;
