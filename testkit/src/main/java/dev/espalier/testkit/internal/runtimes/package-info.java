/** Exercises a runtime, watches its calls, and compares its results with a reference. */
@NullMarked
package dev.espalier.testkit.internal.runtimes;

import org.jspecify.annotations.NullMarked;
