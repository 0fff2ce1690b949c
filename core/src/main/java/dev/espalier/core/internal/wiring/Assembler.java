package dev.espalier.core.internal.wiring;

import com.google.common.base.Suppliers;
import com.google.inject.Injector;
import dev.espalier.api.BadInputException;
import dev.espalier.api.Cell;
import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.WeightFiles;
import dev.espalier.api.runtime.Threads;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.engine.trace.Fingerprint;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.layers.ComposedEncoder;
import dev.espalier.layers.RecurrentStack;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Builds components by name, and supplies what each may ask for. */
public final class Assembler {
  private final Catalog catalog;
  private final Injection common;
  private final Settings settings;
  private final Threads threads;
  private final Set<String> parts = new ConcurrentSkipListSet<>();
  private final Map<String, Supplier<Optional<String>>> fingerprints = new ConcurrentHashMap<>();
  private final Map<String, String> facts = new ConcurrentSkipListMap<>();

  public Assembler(Catalog catalog, Injector parent, Settings settings, Threads threads) {
    this(catalog, new Injection(parent), settings, threads);
  }

  public Assembler(Catalog catalog, Injection installed, Settings settings, Threads threads) {
    this.catalog = catalog;
    common =
        installed
            .with(Threads.class, threads)
            .with(WeightFiles.class, file -> Safetensors.read(file).arrays());
    this.settings = settings;
    this.threads = threads;
  }

  public Threads threads() {
    return threads;
  }

  public Settings settings() {
    return settings;
  }

  /** The names of all that was built through {@link #components}: what a stored model needs. */
  public List<String> parts() {
    return List.copyOf(parts);
  }

  /** The fingerprint of a part's equations, where it was first built, if they can be traced. */
  public Optional<String> fingerprint(String part) {
    return fingerprints.getOrDefault(part, Optional::empty).get();
  }

  /** What the components that were built say about themselves. */
  public Map<String, String> facts() {
    return new TreeMap<>(facts);
  }

  /** A component's facts at one shape, each named after both. */
  public static Map<String, String> facts(Component component, Shape shape) {
    String subject = component.name() + " (" + shape.input() + " in, " + shape.hidden() + " out): ";
    Map<String, String> named = new TreeMap<>();
    component.facts().apply(shape).forEach((name, fact) -> named.put(subject + name, fact));
    return named;
  }

  /** Builds a component that has no parameters: a runtime, an optimizer or a generator. */
  public <T> T create(Class<T> kind, String name) {
    return kind.cast(construct(catalog.get(name, kind), common));
  }

  /** Builds a task, whose parameters lie at the root. */
  public Task<?> task(String name, String model, Parameters parameters) {
    Site root = new Site(model, parameters, List.of(), common);
    return (Task<?>) root.build(name, catalog.get(name, Task.class));
  }

  /** Builds components whose parameters lie below the given ones. */
  public Components components(String model, Parameters parameters) {
    return new Site(model, parameters, List.of(), common);
  }

  private Object construct(Component component, Injection values) {
    Injection all =
        StackOptions.areAskedBy(component)
            ? values.with(
                RecurrentStack.Options.class, StackOptions.withoutCells(settings, component))
            : values;
    return component
        .options()
        .map(record -> withOptions(all, component.name(), record))
        .orElse(all)
        .create(component);
  }

  private <R extends Record> Injection withOptions(
      Injection values, String owner, Class<R> record) {
    return values.with(record, settings.resolve(owner, record));
  }

  /** A place in a model: a path of parameters, and the components that enclose it. */
  private final class Site implements Components {
    private final String model;
    private final Parameters parameters;
    private final List<String> enclosing;
    private final Injection values;

    Site(String model, Parameters parameters, List<String> enclosing, Injection values) {
      this.values = values;
      this.model = model;
      this.parameters = parameters;
      this.enclosing = enclosing;
    }

    @Override
    public String model() {
      return model;
    }

    @Override
    public <V> Components with(Class<V> type, V value) {
      return new Site(model, parameters, enclosing, values.with(type, value));
    }

    @Override
    public Components declaring(UnaryOperator<Parameters> change) {
      return on(change.apply(parameters));
    }

    @Override
    public boolean offers(Class<?> kind, String name) {
      return catalog
          .find(name)
          .filter(entry -> serves(entry.component().implementation(), kind))
          .isPresent();
    }

    @Override
    public <T> T create(Class<T> kind, String name, String path, Shape shape) {
      Component component = catalog.get(name, Kind.name(kind), type -> serves(type, kind));
      Site site = path.isEmpty() ? this : on(parameters.child(path));
      if (!kind.isAssignableFrom(component.implementation())) {
        return kind.cast(site.encoder(name, component, shape));
      }
      facts.putAll(facts(component, shape));
      Site shaped = new Site(model, site.parameters, enclosing, values.with(Shape.class, shape));
      fingerprints.putIfAbsent(
          name,
          Suppliers.memoize(
              () -> Fingerprint.of(shape, traced -> shaped.on(traced).build(name, component))));
      return kind.cast(shaped.build(name, component));
    }

    private Site on(Parameters others) {
      return new Site(model, others, enclosing, values);
    }

    private static boolean serves(Class<?> type, Class<?> kind) {
      boolean step = Cell.class.isAssignableFrom(type) || Composer.class.isAssignableFrom(type);
      return kind.isAssignableFrom(type) || (step && kind == Encoder.class);
    }

    private Encoder encoder(String name, Component component, Shape shape) {
      if (!Cell.class.isAssignableFrom(component.implementation())) {
        return new ComposedEncoder(create(Composer.class, name, "", shape));
      }
      RecurrentStack.Options options =
          settings.resolve(Catalog.STACK, RecurrentStack.Options.class);
      StackOptions.restrict(
          settings,
          options,
          component.name(),
          shape,
          traced -> on(traced).create(Cell.class, name, "", shape));
      return new RecurrentStack(
          options, shape, (path, cellShape) -> create(Cell.class, name, path, cellShape));
    }

    private Object build(String name, Component component) {
      if (enclosing.contains(name)) {
        throw new BadInputException(
            "'"
                + component.name()
                + "' would be a part of itself; name another component in the options of '"
                + enclosing.get(enclosing.size() - 1)
                + "'");
      }
      parts.add(name);
      Site inner =
          new Site(
              model,
              parameters,
              Stream.concat(enclosing.stream(), Stream.of(name)).toList(),
              values);
      return construct(
          component, values.with(Parameters.class, parameters).with(Components.class, inner));
    }
  }
}
