package dev.espalier.spark;

import com.google.common.base.Throwables;
import dev.espalier.api.BadInputException;
import dev.espalier.core.DivergenceException;
import java.util.Optional;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/** Trains a copy of a model on each partition, and averages the copies after each round. */
public final class EspalierEstimator extends Estimator<EspalierModel>
    implements EspalierParams<EspalierEstimator>, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** Names a task and a model, as {@code espalier train} does. */
  public EspalierEstimator(String task, String model) {
    this(Identifiable.randomUID("espalier"));
    set(task(), task);
    set(model(), model);
  }

  /** For Spark, which copies and loads stages through it. */
  public EspalierEstimator(String uid) {
    this.uid = uid;
    Setup.giveDefaults(this);
    setDefault(labelCol(), "label");
    setDefault(partitions(), 0);
    setDefault(roundsPerEpoch(), 1);
    setDefault(seed(), 1L);
    setDefault(modelPath(), "");
    setDefault(resume(), false);
  }

  /** For Spark, which loads a pipeline's stages through it. */
  public static MLReader<EspalierEstimator> read() {
    return new DefaultParamsReadable<EspalierEstimator>() {}.read();
  }

  public Param<String> task() {
    return new Param<>(this, "task", "the task, by name");
  }

  public Param<String> model() {
    return new Param<>(this, "model", "the model, by name");
  }

  public Param<String> labelCol() {
    return new Param<>(this, "labelCol", "the column of labels, where a cell lacks its answers");
  }

  public IntParam partitions() {
    return new IntParam(
        this,
        "partitions",
        "copies to train; 0 for the default parallelism",
        ParamValidators.gtEq(0));
  }

  public IntParam roundsPerEpoch() {
    return new IntParam(this, "roundsPerEpoch", "averagings in an epoch", ParamValidators.gtEq(1));
  }

  public LongParam seed() {
    return new LongParam(this, "seed", "fixes initial weights, shuffling and dropout");
  }

  public Param<String> modelPath() {
    return new Param<>(
        this, "modelPath", "the model file, with checkpoints beside it; none if empty");
  }

  public BooleanParam resume() {
    return new BooleanParam(this, "resume", "whether to go on from the same run's checkpoint");
  }

  public EspalierEstimator setLabelCol(String name) {
    return with(labelCol(), name);
  }

  public EspalierEstimator setPartitions(int count) {
    return with(partitions(), count);
  }

  public EspalierEstimator setRoundsPerEpoch(int count) {
    return with(roundsPerEpoch(), count);
  }

  public EspalierEstimator setSeed(long value) {
    return with(seed(), value);
  }

  public EspalierEstimator setModelPath(String path) {
    return with(modelPath(), path);
  }

  public EspalierEstimator setResume(boolean wanted) {
    return with(resume(), wanted);
  }

  /**
   * Trains on the cluster.
   *
   * @throws BadInputException if a row, an option or the model's path is at fault
   * @throws DivergenceException if the loss or the gradient stays non-finite
   */
  @Override
  public EspalierModel fit(Dataset<?> data) {
    transformSchema(data.schema());
    try {
      EspalierModel trained = copyValues(EspalierModel.of(train(data), uid), ParamMap.empty());
      trained.clear(trained.settings());
      return trained.setParent(this);
    } catch (Exception failure) {
      // Spark wraps what an executor throws, in a checked exception that it does not declare.
      for (Throwable cause : Throwables.getCausalChain(failure)) {
        Throwables.throwIfInstanceOf(cause, BadInputException.class);
        Throwables.throwIfInstanceOf(cause, DivergenceException.class);
      }
      throw failure;
    }
  }

  private byte[] train(Dataset<?> data) {
    Recipe recipe = recipe(data.schema());
    boolean resuming = (boolean) getOrDefault(resume());
    Optional<RunFiles> files =
        Optional.of(getOrDefault(modelPath()))
            .filter(path -> !path.isEmpty())
            .map(path -> new RunFiles(data.sparkSession(), path));
    if (resuming && files.isEmpty()) {
      throw new BadInputException(
          "a run can resume only from beside its model file; set modelPath");
    }
    int copies = (int) getOrDefault(partitions());
    try (Shards shards =
        new Shards(
            data,
            recipe.cells().labelled(data.schema(), getOrDefault(labelCol())),
            recipe.cells(),
            copies > 0 ? copies : data.sparkSession().sparkContext().defaultParallelism())) {
      byte[] start = ClusterRun.start(recipe, shards);
      byte[] trained =
          ClusterRun.train(
              recipe,
              shards,
              files.map(run -> run.begin(recipe.rounds(), start, resuming)).orElse(start),
              (round, file) -> files.ifPresent(run -> run.checkpoint(round, file)));
      files.ifPresent(run -> run.finish(trained));
      return trained;
    }
  }

  /** Also refuses names and options that are at fault, before any job starts. */
  @Override
  public StructType transformSchema(StructType schema) {
    recipe(schema).rounds();
    return Schemas.withAnswers(schema, this);
  }

  private Recipe recipe(StructType schema) {
    return new Recipe(
        getOrDefault(task()),
        getOrDefault(model()),
        (long) getOrDefault(seed()),
        (int) getOrDefault(roundsPerEpoch()),
        Setup.of(this),
        Cells.of(this, schema, getOrDefault(task()), true));
  }

  @Override
  public EspalierEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public String uid() {
    return uid;
  }

  private <V> EspalierEstimator with(Param<V> param, V value) {
    set(param, value);
    return this;
  }
}
