/** What it takes to judge a model by several runs: their statistics, and a fair clock. */
@NullMarked
package dev.espalier.core.internal.repeats;

import org.jspecify.annotations.NullMarked;
