package dev.espalier.core.internal.model;

import com.google.common.base.Suppliers;
import com.google.inject.Injector;
import dev.espalier.api.runtime.Threads;
import dev.espalier.api.task.TrainedModels;
import dev.espalier.core.internal.wiring.Assembler;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Injection;
import dev.espalier.core.internal.wiring.RuntimeChoice;
import dev.espalier.core.internal.wiring.Settings;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The components that are installed, and the runtime and threads that they compute on. */
public final class Installation {
  private final Catalog catalog;
  private final @Nullable Injector parent;
  private final Injection injection;
  private final Threads threads;
  private final @Nullable String runtime;
  private final Supplier<RuntimeChoice> choice;

  /** With no runtime named, one is chosen when it is first needed. */
  public Installation(
      Catalog catalog, @Nullable Injector parent, Threads threads, @Nullable String runtime) {
    this.catalog = catalog;
    this.threads = threads;
    this.runtime = runtime;
    this.parent = parent;
    injection = new Injection(parent).with(TrainedModels.class, new Submodels(this));
    choice = Suppliers.memoize(() -> new RuntimeChoice(catalog, assembler(List.of())));
  }

  /** The same, as if no outside plug-in had these {@link Catalog#contested} names. */
  public Installation preferringOwn(Collection<String> names) {
    return names.isEmpty()
        ? this
        : new Installation(catalog.preferringOwn(names), parent, threads, runtime());
  }

  public Catalog catalog() {
    return catalog;
  }

  public Threads threads() {
    return threads;
  }

  public String runtime() {
    return runtime != null ? runtime : choice.get().name();
  }

  public Map<String, String> unusableRuntimes() {
    return choice.get().obstacles();
  }

  /** Builds components with options from layers of settings, of which the first counts most. */
  public Assembler assembler(List<Map<String, String>> layers) {
    return new Assembler(catalog, injection, new Settings(layers), threads);
  }
}
