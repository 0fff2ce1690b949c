/** What a task implements: reading examples, a loss, metrics and predictions. */
@NullMarked
package dev.espalier.api.task;

import org.jspecify.annotations.NullMarked;
