/** Spark ML stages: {@link dev.espalier.spark.EspalierModel} predicts, and its estimator trains. */
@NullMarked
package dev.espalier.spark;

import org.jspecify.annotations.NullMarked;
