package dev.espalier.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The samples of docs/spark.md. They name a cluster's files, so they are compiled but never run.
 */
final class ManualSamples {
  private ManualSamples() {}

  static Dataset<Row> predict(SparkSession spark, Dataset<Row> reviews) {
    Dataset<Row> answered =
        EspalierModel.fromFile(spark, "hdfs:///models/reviews.safetensors")
            .setInputCol("review")
            .setErrorCol("error")
            .transform(reviews);
    return answered;
  }

  static EspalierModel train(Dataset<Row> reviews) {
    EspalierModel model =
        new EspalierEstimator("classify", "sru")
            .setPartitions(2)
            .setSettings("train.rate=0.006")
            .setModelPath("hdfs:///models/reviews.safetensors")
            .fit(reviews);
    return model;
  }
}
