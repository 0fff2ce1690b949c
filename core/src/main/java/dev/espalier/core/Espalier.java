package dev.espalier.core;

import com.google.inject.Injector;
import dev.espalier.api.Plugin;
import dev.espalier.api.runtime.Accelerator;
import dev.espalier.api.runtime.Threads;
import dev.espalier.api.task.Generator;
import dev.espalier.api.task.Source;
import dev.espalier.core.internal.data.Generated;
import dev.espalier.core.internal.inference.Results;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.model.Manifests;
import dev.espalier.core.internal.model.ModelChoices;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.model.ModelLoader;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.Quantizer;
import dev.espalier.core.internal.training.Untrained;
import dev.espalier.core.internal.transfer.Origin;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Discovery;
import dev.espalier.core.internal.wiring.Keys;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * The installed components, and the way in to training and loading. Threads may share it.
 *
 * <pre>{@code
 * try (Model model = Espalier.create().load(Path.of("reviews.safetensors"))) {
 *   String label = model.predict("the plot is dull").get(0).text();
 * }
 * }</pre>
 */
public final class Espalier {

  private final Installation installation;
  private final Catalog catalog;

  private Espalier(Installation installation) {
    this.installation = installation;
    catalog = installation.catalog();
  }

  /** With the plug-ins on the class path, the default runtime and every processor. */
  public static Espalier create() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * Stands for the data of a {@link Generator}, wherever a training run or a model takes a source.
   */
  public static Source generated(String generator) {
    return Generated.source(generator);
  }

  /** Describes a training run, which {@link Training#run} then starts. */
  public Training train(String task, String model) {
    return new Training(installation, task, model);
  }

  /** The same, with the task's {@link #defaultModel}. */
  public Training train(String task) {
    return train(task, defaultModel(task));
  }

  /** The model that a task has chosen for users who name none. */
  public String defaultModel(String task) {
    return ModelChoices.of(installation, task).usual();
  }

  /** Describes a run that goes on {@link Training#from} a stored model, with its task and model. */
  public Training trainFrom(Path file) {
    Origin origin = Origin.read(file);
    return train(origin.info().task(), origin.info().model()).from(origin);
  }

  public Model load(Path file) {
    return load(file, Map.of());
  }

  /** Loads a model with some options changed, such as those for reading or for the runtime. */
  public Model load(Path file, Map<String, String> settings) {
    return load(file, ModelFile.read(file), settings);
  }

  /** The same, from the bytes of a model file. */
  public Model load(byte[] file, Map<String, String> settings) {
    return load(ModelFile.IN_MEMORY, ModelFile.read(file), settings);
  }

  private Model load(Path file, ModelFile stored, Map<String, String> settings) {
    return new Model(
        stored.manifest(),
        ModelLoader.load(installation, file, stored, settings, ModelInstance::build),
        stored.memory());
  }

  /**
   * Writes a copy of a model file with its matrices in 8 or 16 bits. The copy loads like any other,
   * and the model's plug-ins need not be installed to make it.
   */
  public void quantize(Path file, Path out, int bits) {
    new Quantizer(bits).quantize(ModelFile.read(file), file.toString()).write(out);
  }

  /**
   * Makes a model of weights that were trained elsewhere. Each parameter needs its array, and each
   * array its parameter.
   */
  public Model assemble(Blueprint blueprint) {
    return blueprint.assemble(installation);
  }

  /**
   * Makes a model that needs no training, because its weights are in files that its settings name
   * and its task adds none.
   */
  public Model pretrained(String task, String model, Map<String, String> settings) {
    ModelInstance<?> instance = Untrained.build(installation, task, model, settings);
    return new Model(Manifests.of(instance, Untrained.NO_TABLES, Map.of(), Map.of()), instance);
  }

  /** Every component, in the order of their names. */
  public List<ComponentInfo> components() {
    return catalog.names(any -> true).stream().map(this::describe).toList();
  }

  /** Describes a component, or the options of {@code train} or {@code stack}. */
  public ComponentInfo describe(String name) {
    return ComponentInfo.of(catalog, name);
  }

  /** Whether anything installed has an option with this key. */
  public boolean hasOption(String key) {
    return Keys.known(catalog).contains(key);
  }

  /** Why each plug-in or component that could not be loaded was skipped. */
  public List<String> problems() {
    return catalog.problems();
  }

  /** The name of the runtime that models are put on. */
  public String runtime() {
    return installation.runtime();
  }

  /** By name, why each {@link Accelerator} that is installed cannot run on this machine. */
  public Map<String, String> unusableRuntimes() {
    return installation.unusableRuntimes();
  }

  Installation installation() {
    return installation;
  }

  /** Chooses where plug-ins come from and what computes. */
  public static final class Builder {
    private final List<Plugin> plugins = new ArrayList<>();
    private ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Espalier.class.getClassLoader());
    private Threads threads = new Threads(Runtime.getRuntime().availableProcessors());
    private @Nullable String runtime;

    private Builder() {}

    /** Where to look for plug-ins, in place of the thread's context class loader. */
    public Builder classLoader(ClassLoader classLoader) {
      loader = classLoader;
      return this;
    }

    /** Adds a plug-in to those that are found. */
    public Builder plugin(Plugin plugin) {
      plugins.add(plugin);
      return this;
    }

    /**
     * By default an {@link Accelerator} that can run, else the only other runtime, else {@code
     * simd}.
     */
    public Builder runtime(String name) {
      runtime = name;
      return this;
    }

    public Builder threads(int count) {
      threads = new Threads(count);
      return this;
    }

    public Espalier build() {
      return build(null, List.of());
    }

    /**
     * The same as {@code build().load(file, settings)}, but sooner in a JVM that has just started:
     * another thread reads the file while the plug-ins are found.
     */
    public Model load(Path file, Map<String, String> settings) {
      FutureTask<ModelFile> reading = new FutureTask<>(() -> ModelFile.read(file));
      Thread reader = new Thread(reading, "espalier-load");
      reader.setDaemon(true);
      reader.start();
      return build().load(file, Results.await(reading), settings);
    }

    Espalier build(@Nullable Injector parent, Collection<Plugin> bound) {
      Discovery discovery = new Discovery().search(loader);
      plugins.forEach(discovery::add);
      bound.forEach(discovery::add);
      return new Espalier(new Installation(discovery.catalog(), parent, threads, runtime));
    }
  }
}
