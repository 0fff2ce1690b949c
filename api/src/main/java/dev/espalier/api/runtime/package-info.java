/** What a runtime implements: arithmetic on its own memory, with no notion of a tape. */
@NullMarked
package dev.espalier.api.runtime;

import org.jspecify.annotations.NullMarked;
