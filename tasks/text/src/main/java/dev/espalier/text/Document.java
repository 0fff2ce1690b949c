package dev.espalier.text;

import java.util.List;

/**
 * A text to classify.
 *
 * @param label "" if it was read without one
 */
record Document(List<String> words, String label) {}
