package dev.espalier.spark;

import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import scala.Tuple2;

/**
 * Merges one value from each partition, level by level on the executors. Spark's own {@code
 * treeReduce} merges in the order of arrival, which would change a sum's last bits from run to run,
 * and leaves its top level to the driver.
 */
final class MergeTree {
  private static final int FAN_IN = 10;

  private MergeTree() {}

  static <T> T reduce(JavaRDD<T> onePerPartition, Function2<T, T, T> merge) {
    JavaRDD<T> level = onePerPartition;
    while (level.getNumPartitions() > 1) {
      JavaRDD<Tuple2<Integer, T>> numbered =
          level.mapPartitionsWithIndex(
              (index, values) -> List.of(new Tuple2<>(index, values.next())).iterator(), false);
      level =
          JavaPairRDD.fromJavaRDD(numbered)
              .repartitionAndSortWithinPartitions(new Neighbours(level.getNumPartitions()))
              .values()
              .mapPartitions(values -> List.of(fold(values, merge)).iterator());
    }
    T root = level.collect().get(0);
    // Each round's shuffle holds a model for each partition, too much to leave to the collector.
    level.rdd().cleanShuffleDependencies(false);
    return root;
  }

  private static <T> T fold(Iterator<T> values, Function2<T, T, T> merge) throws Exception {
    T sum = values.next();
    while (values.hasNext()) {
      sum = merge.call(sum, values.next());
    }
    return sum;
  }

  private static final class Neighbours extends Partitioner {
    private static final long serialVersionUID = 1;

    private final int below;

    Neighbours(int below) {
      this.below = below;
    }

    @Override
    public int numPartitions() {
      return (below + FAN_IN - 1) / FAN_IN;
    }

    @Override
    public int getPartition(Object index) {
      return (int) index / FAN_IN;
    }
  }
}
