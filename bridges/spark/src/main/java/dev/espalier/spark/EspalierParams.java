package dev.espalier.spark;

import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/**
 * What both stages can be told. An estimator hands all but its settings on to its model.
 *
 * @param <T> the stage, which each setter returns
 */
public interface EspalierParams<T> extends Params {
  default Param<String> inputCol() {
    return new Param<>(this, "inputCol", "the column of inputs");
  }

  default Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", "the column for answers, as plain text");
  }

  default Param<String> fieldsCol() {
    return new Param<>(this, "fieldsCol", "the column for answers as JSON; none if empty");
  }

  default Param<String> errorCol() {
    return new Param<>(this, "errorCol", "the column for faults; if empty, one fails the job");
  }

  default Param<String> format() {
    return new Param<>(this, "format", "the format of each cell; inferred if empty");
  }

  default StringArrayParam settings() {
    return new StringArrayParam(this, "settings", "Espalier's options, each as key=value");
  }

  default IntParam threads() {
    return new IntParam(this, "threads", "threads for each task", ParamValidators.gtEq(1));
  }

  default T setInputCol(String name) {
    return with(inputCol(), name);
  }

  default T setPredictionCol(String name) {
    return with(predictionCol(), name);
  }

  default T setFieldsCol(String name) {
    return with(fieldsCol(), name);
  }

  default T setErrorCol(String name) {
    return with(errorCol(), name);
  }

  default T setFormat(String name) {
    return with(format(), name);
  }

  default T setSettings(String... keysAndValues) {
    return with(settings(), keysAndValues.clone());
  }

  default T setThreads(int count) {
    return with(threads(), count);
  }

  @SuppressWarnings("unchecked") // Each stage names itself as T.
  private <V> T with(Param<V> param, V value) {
    return (T) set(param, value);
  }
}
