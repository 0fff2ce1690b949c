/** Ergen and Kozat, Unsupervised Anomaly Detection With LSTM Neural Networks. */
@NullMarked
package dev.espalier.anomaly;

import org.jspecify.annotations.NullMarked;
