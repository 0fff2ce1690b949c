package dev.espalier.syntax.internal.tag;

import java.util.List;

/** A sentence's words, and the true tag of each. */
record TaggedWords(List<String> words, List<String> tags) {}
