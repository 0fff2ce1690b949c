package dev.espalier.core.internal.inference;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.data.Batcher;
import dev.espalier.core.internal.model.ModelInstance;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Answers the inputs of a source in order, in batches, as they are read. */
public final class StreamingPredictor<E> {
  private final ModelInstance<E> instance;
  private final Consumer<Prediction> answers;

  public StreamingPredictor(ModelInstance<E> instance, Consumer<Prediction> answers) {
    this.instance = instance;
    this.answers = answers;
  }

  public void answer(Source source) {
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
      Source watched =
          source.typed().isPresent()
              ? source
              : source.through(in -> new FlushingInputStream(in, catchUp));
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
      List<Prediction> predictions = instance.predict(batch);
      return () -> predictions.forEach(answers);
    } catch (BadInputException refusal) {
      return () -> batch.forEach(input -> instance.predict(List.of(input)).forEach(answers));
    }
  }
}
