package dev.espalier.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.xxhash64;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.espalier.api.BadInputException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.storage.StorageLevel;

/**
 * The training cells, cached on the executors. They are dealt out and ordered by their hashes, so
 * each partition is a fair sample, and comes out the same if it is lost and made again.
 */
final class Shards implements AutoCloseable {
  private static final String CELL = "cell";

  private record Summary(int index, long rows, String checksum) {}

  private final JavaRDD<String> cells;
  private final List<Summary> summaries;

  Shards(Dataset<?> data, Column cell, Cells reader, int partitions) {
    cells =
        data.select(cell.as(CELL))
            .repartition(partitions, col(CELL))
            .sortWithinPartitions(xxhash64(col(CELL)), col(CELL))
            .as(Encoders.STRING())
            .javaRDD()
            .persist(StorageLevel.MEMORY_AND_DISK_SER());
    try {
      summaries =
          cells
              .mapPartitionsWithIndex(
                  (index, rows) -> List.of(Json.write(summary(index, rows, reader))).iterator(),
                  false)
              .collect()
              .stream()
              .map(json -> Json.read(json, Summary.class))
              .toList();
      if (rows() == 0) {
        throw new BadInputException("the training data has no rows; give some")
            .as(BadInputException.Kind.DATA);
      }
    } catch (Exception e) {
      cells.unpersist(false);
      throw e;
    }
  }

  private static Summary summary(int index, Iterator<String> rows, Cells reader) {
    Hasher checksum = Hashing.sha256().newHasher();
    long count = 0;
    for (; rows.hasNext(); count++) {
      String cell = rows.next();
      if (cell == null) {
        throw reader.nullFault();
      }
      checksum.putInt(cell.length()).putString(cell, UTF_8);
    }
    return new Summary(index, count, checksum.hash().toString());
  }

  JavaRDD<String> cells() {
    return cells;
  }

  /** The number of the partition with the most rows. */
  int largest() {
    return summaries.stream().max(Comparator.comparingLong(Summary::rows)).orElseThrow().index();
  }

  long mostRows() {
    return summaries.get(largest()).rows();
  }

  /** What a model's provenance says of this data. */
  Map<String, String> origins() {
    Hasher checksum = Hashing.sha256().newHasher();
    summaries.forEach(summary -> checksum.putString(summary.checksum(), UTF_8));
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("train data", "DataFrame sha256:" + checksum.hash());
    facts.put("training rows", Long.toString(rows()));
    facts.put("partitions", Integer.toString(summaries.size()));
    return facts;
  }

  private long rows() {
    return summaries.stream().mapToLong(Summary::rows).sum();
  }

  @Override
  public void close() {
    cells.unpersist(false);
  }
}
