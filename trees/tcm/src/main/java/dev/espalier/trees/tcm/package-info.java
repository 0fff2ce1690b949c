/** Zhang and Zhang, "Tree Communication Models for Sentiment Analysis". */
@NullMarked
package dev.espalier.trees.tcm;

import org.jspecify.annotations.NullMarked;
