/** Learning from a teacher: its answers, and the inputs that it is asked about. */
@NullMarked
package dev.espalier.core.internal.distillation;

import org.jspecify.annotations.NullMarked;
