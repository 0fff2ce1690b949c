/** Parts from which a plug-in builds a task on text, as the built-in ones do. */
@NullMarked
package dev.espalier.toolkit;

import org.jspecify.annotations.NullMarked;
