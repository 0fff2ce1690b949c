package dev.espalier.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Spark with no web UI, listening on loopback alone. */
final class Loopback {
  static final String HOST = "127.0.0.1";

  private Loopback() {}

  static SparkSession.Builder builder() {
    return SparkSession.builder()
        .config("spark.driver.host", HOST)
        .config("spark.driver.bindAddress", HOST)
        .config("spark.ui.enabled", false)
        .config("spark.ui.showConsoleProgress", false)
        .config("spark.sql.shuffle.partitions", 2);
  }

  /** One for all the tests in this JVM. It uses Kryo, which takes fewer types than the default. */
  static SparkSession spark() {
    return builder()
        .master("local[2]")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .getOrCreate();
  }

  static Dataset<Row> texts(List<String> cells) {
    return spark().createDataset(cells, Encoders.STRING()).toDF("text");
  }

  static List<String> column(Dataset<Row> rows, String name) {
    return rows.select(name).as(Encoders.STRING()).collectAsList();
  }
}
