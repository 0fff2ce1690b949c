/** The files of a folder, and those among them that hold one set of examples line by line. */
@NullMarked
package dev.espalier.toolkit.internal.folders;

import org.jspecify.annotations.NullMarked;
