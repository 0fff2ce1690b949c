/** Holds only tests: the rules on what each module may see and do. */
@NullMarked
package dev.espalier.architecture;

import org.jspecify.annotations.NullMarked;
