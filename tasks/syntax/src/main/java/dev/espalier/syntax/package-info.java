/** The plug-in that adds the tasks on tags and trees. */
@NullMarked
package dev.espalier.syntax;

import org.jspecify.annotations.NullMarked;
