package dev.espalier.spark;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Trains and predicts on two executors, and kills one of them halfway through a partition. */
public final class SubmittedJob {
  static final int ROWS = 6000;
  static final int PARTITIONS = 6;
  private static final int FATAL_ROW = 4600;

  private SubmittedJob() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]);
    List<Process> executors = new ArrayList<>();
    try (SparkSession spark = Loopback.builder().getOrCreate()) {
      for (int id = 0; id < 2; id++) {
        executors.add(
            ExecutorProcesses.start(spark.sparkContext(), id, folder.resolve("executor-" + id)));
      }
      await(
          () -> {
            if (!executors.stream().allMatch(Process::isAlive)) {
              throw new IllegalStateException("an executor died at its start");
            }
            return spark.sparkContext().getExecutorMemoryStatus().size() == 3;
          });
      String file = folder.resolve("model.safetensors").toString();
      estimator()
          .setModelPath(file)
          .fit(spark.read().schema("text string, label string").json(arguments[1]));
      predict(spark, EspalierModel.fromFile(spark, file), folder, executors);
    } finally {
      for (Process executor : executors) {
        executor.destroyForcibly().waitFor();
      }
    }
  }

  static EspalierEstimator estimator() {
    return new EspalierEstimator("classify", "gru")
        .setPartitions(2)
        .setSettings("hidden=16", "embedding=16", "train.epochs=2", "train.rate=0.03");
  }

  private static void predict(
      SparkSession spark, EspalierModel model, Path folder, List<Process> executors)
      throws Exception {
    String[] texts = Files.readAllLines(folder.resolve("texts")).toArray(String[]::new);
    Dataset<Row> input =
        spark
            .range(0, ROWS, 1, PARTITIONS)
            .map(
                (MapFunction<Long, Row>) id -> RowFactory.create(id, texts[id.intValue()]),
                Encoders.row(StructType.fromDDL("id long, text string")));
    Dataset<Row> output = model.setFieldsCol("fields").transform(input);
    String signals = folder.toString();
    Dataset<Row> stalling =
        output.map(
            (MapFunction<Row, Row>) row -> stall(row, signals), Encoders.row(output.schema()));

    CompletableFuture<?> job =
        CompletableFuture.runAsync(
            () -> stalling.write().json(folder.resolve("answers").toString()),
            // A thread of its own inherits the class loader that holds the job's jars.
            work -> new Thread(work).start());
    await(() -> job.isDone() || executors.stream().anyMatch(each -> isStalled(each, signals)));
    executors.stream().filter(each -> isStalled(each, signals)).forEach(Process::destroyForcibly);
    job.get(200, SECONDS);
  }

  /** The first attempt at one row, with earlier ones already written, waits to be killed. */
  private static Row stall(Row row, String signals) throws Exception {
    if (row.getLong(0) == FATAL_ROW && TaskContext.get().attemptNumber() == 0) {
      Files.createFile(signal(ProcessHandle.current().pid(), signals));
      SECONDS.sleep(600);
    }
    return row;
  }

  private static boolean isStalled(Process executor, String signals) {
    return Files.exists(signal(executor.pid(), signals));
  }

  private static Path signal(long pid, String signals) {
    return Path.of(signals, "stalled-" + pid);
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + SECONDS.toNanos(200);
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("the executors took too long");
      }
      Thread.sleep(50);
    }
  }
}
