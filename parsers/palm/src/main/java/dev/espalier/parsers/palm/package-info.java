/** Peng, Schwartz and Smith, "PaLM: A Hybrid Parser and Language Model". */
@NullMarked
package dev.espalier.parsers.palm;

import org.jspecify.annotations.NullMarked;
