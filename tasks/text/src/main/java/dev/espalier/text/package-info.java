/** The plug-in that adds the tasks on texts. */
@NullMarked
package dev.espalier.text;

import org.jspecify.annotations.NullMarked;
