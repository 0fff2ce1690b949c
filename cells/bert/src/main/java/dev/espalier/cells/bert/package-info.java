/**
 * Devlin et al., BERT: Pre-training of Deep Bidirectional Transformers for Language Understanding.
 */
@NullMarked
package dev.espalier.cells.bert;

import org.jspecify.annotations.NullMarked;
