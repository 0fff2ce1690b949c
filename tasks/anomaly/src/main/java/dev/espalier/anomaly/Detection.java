package dev.espalier.anomaly;

/**
 * What a detector makes of a labelled window.
 *
 * @param score positive for a flag
 * @param slack by how much the window breaks its constraint
 */
record Detection(double score, double slack) {}
