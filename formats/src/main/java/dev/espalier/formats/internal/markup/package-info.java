/** Takes the sentences out of XML and SGML, and notices markup that would pass for text. */
@NullMarked
package dev.espalier.formats.internal.markup;

import org.jspecify.annotations.NullMarked;
