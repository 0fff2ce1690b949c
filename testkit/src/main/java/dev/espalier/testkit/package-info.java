/** Checks that a plug-in's tests can use or inherit. */
@NullMarked
package dev.espalier.testkit;

import org.jspecify.annotations.NullMarked;
