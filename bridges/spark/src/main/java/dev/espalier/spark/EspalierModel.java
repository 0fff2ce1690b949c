package dev.espalier.spark;

import dev.espalier.api.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Applies a model file to a column, and gives one row for each row. */
public final class EspalierModel extends Model<EspalierModel>
    implements EspalierParams<EspalierModel>, DefaultParamsWritable {
  private static final long serialVersionUID = 1;
  private static final String FILE_NAME = "model.safetensors";

  private record Sent(SparkContext context, Setup setup, Broadcast<SharedModel> model) {}

  private final String uid;
  private byte[] file = {};
  private String task = "";
  private transient @Nullable Sent sent;

  /** For Spark, which loads stages through it. The result holds no model yet. */
  public EspalierModel(String uid) {
    this.uid = uid;
    Setup.giveDefaults(this);
  }

  /**
   * Reads a model file, from any file system that the driver reaches through Hadoop.
   *
   * @throws BadInputException if it is absent or corrupt, or needs a plug-in that is
   */
  public static EspalierModel fromFile(SparkSession spark, String path) {
    return new EspalierModel(Identifiable.randomUID("espalier")).holding(spark, new Path(path));
  }

  static EspalierModel of(byte[] file, String uid) {
    return new EspalierModel(uid).holding(file);
  }

  /** Loads what {@link #write} saved. */
  public static MLReader<EspalierModel> read() {
    return new MLReader<>() {
      @Override
      public EspalierModel load(String path) {
        MLReader<EspalierModel> params = new DefaultParamsReadable<EspalierModel>() {}.read();
        return params
            .session(sparkSession())
            .load(path)
            .holding(sparkSession(), new Path(path, FILE_NAME));
      }
    };
  }

  /** Saves the parameters, and beside them the model file. */
  @Override
  public MLWriter write() {
    MLWriter params = DefaultParamsWritable.super.write();
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        try {
          params.session(sparkSession()).save(path);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        Path target = new Path(path, FILE_NAME);
        Storage.of(sparkSession(), target).write(target, file);
      }
    };
  }

  /** The bytes of the model file. */
  public byte[] modelFile() {
    return file.clone();
  }

  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    StructType output = transformSchema(data.schema());
    Cells cells = Cells.of(this, data.schema(), task, false);
    Answering answering =
        new Answering(
            broadcast(data.sparkSession().sparkContext()),
            cells,
            !getOrDefault(fieldsCol()).isEmpty(),
            !getOrDefault(errorCol()).isEmpty());
    return data.select(functions.col("*"), cells.unlabelled().as(uid))
        .mapPartitions(answering, Encoders.row(output));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Cells.of(this, schema, task, false);
    return Schemas.withAnswers(schema, this);
  }

  @Override
  public EspalierModel copy(ParamMap extra) {
    EspalierModel copy = defaultCopy(extra);
    copy.file = file;
    copy.task = task;
    copy.sent = sent;
    return copy.setParent(parent());
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Later calls share the first one's broadcast, and so the models that executors have loaded. */
  private synchronized Broadcast<SharedModel> broadcast(SparkContext context) {
    Setup setup = Setup.of(this);
    if (sent == null || !sent.context().equals(context) || !sent.setup().equals(setup)) {
      // A bad setting should be refused here, and not by every task.
      taskOf(file, setup);
      SharedModel shared = new SharedModel(file, setup);
      sent = new Sent(context, setup, JavaSparkContext.fromSparkContext(context).broadcast(shared));
    }
    return sent.model();
  }

  private EspalierModel holding(SparkSession spark, Path path) {
    byte[] bytes = Storage.of(spark, path).read(path);
    try {
      return holding(bytes);
    } catch (BadInputException e) {
      throw new BadInputException(path + ": " + e.getMessage(), e);
    }
  }

  private EspalierModel holding(byte[] bytes) {
    task = taskOf(bytes, new Setup(Map.of(), 1));
    file = bytes;
    return this;
  }

  private static String taskOf(byte[] bytes, Setup setup) {
    try (var model = setup.espalier().load(bytes, setup.settings())) {
      return model.info().task();
    }
  }
}
