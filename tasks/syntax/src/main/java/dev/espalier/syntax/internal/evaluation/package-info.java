/** The metrics of the CoNLL 2018 shared task (Zeman and others 2018). */
@NullMarked
package dev.espalier.syntax.internal.evaluation;

import org.jspecify.annotations.NullMarked;
