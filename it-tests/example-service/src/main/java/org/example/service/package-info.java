/** An application that embeds Espalier. */
@NullMarked
package org.example.service;

import org.jspecify.annotations.NullMarked;
