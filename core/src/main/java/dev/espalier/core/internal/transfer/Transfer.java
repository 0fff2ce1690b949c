package dev.espalier.core.internal.transfer;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Task;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.wiring.Keys;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts one model from a stored one. In turn: make the {@link #instance}, read the data with the
 * {@link #reader}, {@link #prepare}, build the instance, and {@link #report}.
 */
public final class Transfer {
  private static final Logger log = LoggerFactory.getLogger(Transfer.class);

  private final Origin origin;
  private final Installation installation;
  private final ModelInstance.Recipe recipe;
  private final boolean sameTask;
  private final Preparation earlier;
  private final KeptWeights weights;
  private List<Growth> growths = List.of();

  public Transfer(Origin origin, Installation installation, ModelInstance.Recipe recipe) {
    this.origin = origin;
    this.installation = installation;
    this.recipe = recipe;
    sameTask = recipe.task().equals(origin.info().task());
    earlier = origin.handOver(installation, recipe.task()).tables();
    weights = new KeptWeights(origin.stored(), sameTask, isReset("hidden") || isReset("embedding"));
  }

  public Origin origin() {
    return origin;
  }

  /** The new model, not yet built. */
  public <E> ModelInstance<E> instance() {
    return new ModelInstance<>(installation, recipe, weights);
  }

  /** A model whose task reads as the stored one would, and so finds a series' columns alike. */
  public <E> ModelInstance<E> reader() {
    ModelInstance<E> reader = new ModelInstance<>(installation, recipe, new Blank(weights));
    try {
      refuseChanges(reader);
    } catch (BadInputException e) {
      reader.close();
      throw e;
    }
    if (sameTask) {
      try {
        reader.build(earlier);
      } catch (BadInputException e) {
        // New options may need tables that are yet to be made. Any other fault recurs later.
        log.debug("the earlier tables do not suit the new options", e);
      }
    }
    return reader;
  }

  public <E> Preparation prepare(Task<E> reader, List<E> training) {
    Preparation preparation = reader.extend(earlier, training);
    growths = Growth.between(earlier, preparation);
    weights.follow(growths, Growth.replaced(earlier, preparation));
    return preparation;
  }

  /** Says what the built model has kept, and refuses one that has kept nothing. */
  public void report(ModelInstance<?> instance) {
    refuseOtherFiles(instance);
    Map<String, KeptWeights.Fate> fates = weights.fates();
    if (!fates.isEmpty() && fates.values().stream().allMatch(KeptWeights.Fate.NEW::equals)) {
      throw refusal(
          "none of its weights fit the new model", "change fewer options, or leave out --from");
    }
    ModelInfo info = origin.info();
    log.info("going on from {}: {} for {}", origin.name(), info.model(), info.task());
    Set<String> fresh = Maps.filterValues(fates, KeptWeights.Fate.NEW::equals).keySet();
    Set<String> kept = Sets.difference(fates.keySet(), fresh);
    say("kept", PartNames.of(kept, fates.keySet()));
    Set<String> refitted = Maps.filterValues(fates, KeptWeights.Fate.REFITTED::equals).keySet();
    say("kept with inputs added or removed", PartNames.of(refitted, fresh));
    say("new", PartNames.of(fresh, fates.keySet()));
    say("left behind", PartNames.of(weights.unused(), origin.stored().weights().arrays().keySet()));
    growths.forEach(growth -> log.info("  {}", growth.summary()));
    if (!instance.options().freeze().isEmpty()) {
      log.info("  frozen: {}", instance.options().freeze());
    }
  }

  /** Whether no parameter is new. */
  public boolean keptAll() {
    return !weights.fates().containsValue(KeptWeights.Fate.NEW);
  }

  /** Whether the user has given an option of the task another value than it had. */
  private boolean isReset(String option) {
    ModelInfo info = origin.info();
    String before = info.options().getOrDefault(info.task(), Map.of()).get(option);
    Map<String, String> settings = recipe.layers().get(0);
    String now = settings.getOrDefault(recipe.task() + "." + option, settings.get(option));
    return now != null && !now.equals(before);
  }

  private static void say(String what, List<String> parts) {
    if (!parts.isEmpty()) {
      log.info("  {}: {}", what, String.join(", ", parts));
    }
  }

  private void refuseChanges(ModelInstance<?> reader) {
    if (!reader.options().pretrain().isEmpty()) {
      throw refusal("train.pretrain would replace its weights", "leave out one of the two");
    }
    if (!sameTask) {
      return;
    }
    Map<String, String> before = Keys.flatten(origin.info().options());
    Map<String, String> now = Keys.flatten(reader.settings().resolved());
    for (String option : new TreeSet<>(reader.task().fixedOptions())) {
      String key = recipe.task() + "." + option;
      if (before.containsKey(key) && !before.get(key).equals(now.get(key))) {
        throw fixed(key, before.get(key));
      }
    }
  }

  /** A component's tables and weights now come from the stored model, whatever file it is given. */
  private void refuseOtherFiles(ModelInstance<?> instance) {
    if (instance.engine().tables().isEmpty()) {
      return;
    }
    Map<String, String> now = instance.settings().resolved().getOrDefault(recipe.model(), Map.of());
    origin
        .info()
        .options()
        .getOrDefault(recipe.model(), Map.of())
        .forEach(
            (option, before) -> {
              String value = now.getOrDefault(option, before);
              if (!before.isEmpty() && !value.equals(before) && new File(value).exists()) {
                throw fixed(recipe.model() + "." + option, before);
              }
            });
  }

  private BadInputException fixed(String key, @Nullable String value) {
    return refusal(
        "its weights are for " + key + "='" + value + "', which cannot change",
        "leave that option as it was, or leave out --from");
  }

  private BadInputException refusal(String cause, String remedy) {
    return BadInputException.in(origin.name(), cause, remedy).as(BadInputException.Kind.USAGE);
  }

  /** Zeros spare the initializers, which may read files that are gone. */
  private record Blank(StartingWeights tables) implements StartingWeights {
    @Override
    public Initializer initializer(Declaration parameter) {
      return Initializer.constant(0);
    }

    @Override
    public Optional<List<String>> table(String path) {
      return tables.table(path);
    }
  }
}
