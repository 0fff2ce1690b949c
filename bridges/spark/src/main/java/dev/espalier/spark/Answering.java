package dev.espalier.spark;

import com.google.common.collect.Iterators;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.core.Model;
import dev.espalier.core.Model.Outcome;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/**
 * Streams a partition through a model. Each row comes with its cell last, and leaves with the
 * columns of {@link Schemas#withAnswers} in place of it.
 */
record Answering(Broadcast<SharedModel> model, Cells cells, boolean fields, boolean errors)
    implements MapPartitionsFunction<Row, Row> {
  /** How many rows are held at once. The model cuts them into its own batches. */
  private static final int CHUNK = 512;

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    SharedModel shared = model.value();
    return Iterators.concat(
        Iterators.transform(Iterators.partition(rows, CHUNK), chunk -> answer(shared, chunk)));
  }

  private Iterator<Row> answer(SharedModel shared, List<Row> chunk) {
    List<String> present = chunk.stream().map(Answering::cell).filter(Objects::nonNull).toList();
    Iterator<Outcome> outcomes = shared.use(loaded -> outcomes(loaded, present)).iterator();
    List<Row> answered = new ArrayList<>();
    for (Row row : chunk) {
      Outcome outcome =
          cell(row) == null
              ? new Outcome(List.of(), Optional.of(cells.nullFault()))
              : outcomes.next();
      answered.add(extended(row, outcome));
    }
    return answered.iterator();
  }

  private List<Outcome> outcomes(Model loaded, List<String> present) {
    if (cells.joinable()) {
      List<Prediction> all = loaded.predictEach(List.of(cells.joined(present))).get(0).answers();
      if (all.size() == present.size()) {
        return all.stream().map(each -> new Outcome(List.of(each), Optional.empty())).toList();
      }
    }
    return loaded.predictEach(present.stream().map(cells::alone).toList());
  }

  private Row extended(Row row, Outcome outcome) {
    BadInputException fault = outcome.fault().orElse(null);
    if (fault != null && !errors) {
      throw new BadInputException(
          fault.getMessage() + " (set errorCol to go on past such rows)", fault);
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < row.size() - 1; i++) {
      values.add(row.get(i));
    }
    values.add(lines(outcome, Prediction::text));
    if (fields) {
      values.add(lines(outcome, answer -> Json.write(answer.fields())));
    }
    if (errors) {
      values.add(fault == null ? null : fault.getMessage());
    }
    return RowFactory.create(values.toArray());
  }

  private static @Nullable String lines(Outcome outcome, Function<Prediction, String> line) {
    return outcome.fault().isPresent()
        ? null
        : outcome.answers().stream().map(line).collect(Collectors.joining("\n"));
  }

  private static @Nullable String cell(Row row) {
    return row.getString(row.size() - 1);
  }
}
