package dev.espalier.spark;

import dev.espalier.core.Model;
import java.io.Serializable;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A model file to broadcast. Spark keeps one copy of a broadcast value on each executor, so the
 * first task there loads the model for all.
 */
final class SharedModel implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Logger log = LoggerFactory.getLogger(SharedModel.class);

  /** Spark does not tell a value that it has been dropped. */
  private static final Cleaner CLEANER = Cleaner.create();

  private final byte[] file;

  /** As JSON, since Kryo, if the job broadcasts with it, cannot fill a record. */
  private final String setup;

  private transient @Nullable Model model;

  SharedModel(byte[] file, Setup setup) {
    this.file = file;
    this.setup = Json.write(setup);
  }

  <T> T use(Function<Model, T> work) {
    try {
      return work.apply(loaded());
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private synchronized Model loaded() {
    if (model == null) {
      Setup chosen = Json.read(setup, Setup.class);
      model = chosen.espalier().load(file, chosen.settings());
      CLEANER.register(this, model::close);
      log.info("loaded {} for {}", model.info().model(), model.info().task());
    }
    return model;
  }
}
