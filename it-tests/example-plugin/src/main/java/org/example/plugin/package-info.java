/** One component of each common kind. */
@NullMarked
package org.example.plugin;

import org.jspecify.annotations.NullMarked;
