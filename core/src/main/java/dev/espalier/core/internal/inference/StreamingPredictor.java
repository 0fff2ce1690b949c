package dev.espalier.core.internal.inference;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.Vectors;
import dev.espalier.core.internal.data.Batcher;
import dev.espalier.core.internal.model.ModelInstance;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Answers the inputs of a source in order, in batches, as they are read. */
public final class StreamingPredictor<E, A> {
  private final ModelInstance<E> instance;
  private final Function<List<E>, List<A>> model;
  private final Consumer<A> answers;

  private StreamingPredictor(
      ModelInstance<E> instance, Function<List<E>, List<A>> model, Consumer<A> answers) {
    this.instance = instance;
    this.model = model;
    this.answers = answers;
  }

  public static <E> void predict(
      ModelInstance<E> instance, Source source, Consumer<Prediction> answers) {
    new StreamingPredictor<>(instance, instance::predict, answers).answer(source);
  }

  /** A model without vectors is refused before any input is waited for. */
  public static <E> void embed(
      ModelInstance<E> instance, Source source, Consumer<Vectors> answers) {
    Embeddable<E> unused = instance.embeddable();
    new StreamingPredictor<>(instance, instance::embed, answers).answer(source);
  }

  private void answer(Source source) {
    try (BatchPipeline pipeline =
        new BatchPipeline(
            instance.installation().threads(),
            () -> instance.engine().reservedElements() * Float.BYTES)) {
      Batcher<E> batcher =
          new Batcher<>(instance.options().batch(), batch -> pipeline.submit(() -> answer(batch)));
      // No answer is held back while reading waits, as at a terminal.
      Runnable catchUp =
          () -> {
            batcher.flush();
            pipeline.drain();
          };
      Source watched = source.through(in -> new FlushingInputStream(in, catchUp));
      try (Stream<E> inputs = instance.task().read(watched, Task.Purpose.UNLABELLED)) {
        inputs.forEachOrdered(batcher::add);
      } catch (BadInputException | UncheckedIOException e) {
        // The inputs before a bad one still get their answers.
        catchUp.run();
        throw e;
      }
      catchUp.run();
    }
  }

  /**
   * Returns what gives the answers. If the model refuses an input, those before it still get
   * theirs.
   */
  private Runnable answer(List<E> batch) {
    try {
      List<A> predictions = model.apply(batch);
      return () -> predictions.forEach(answers);
    } catch (BadInputException refusal) {
      return () -> batch.forEach(input -> model.apply(List.of(input)).forEach(answers));
    }
  }
}
