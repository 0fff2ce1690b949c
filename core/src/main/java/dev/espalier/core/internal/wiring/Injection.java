package dev.espalier.core.internal.wiring;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a component's constructor may ask for. Guice is slow to start, so a constructor that asks
 * for nothing else is called directly.
 */
public final class Injection {
  private final @Nullable Injector application;
  private final Map<Class<?>, Object> values;

  /** An application's own injector, which may intercept any class, builds every component. */
  public Injection(@Nullable Injector application) {
    this(application, Map.of());
  }

  private Injection(@Nullable Injector application, Map<Class<?>, Object> values) {
    this.application = application;
    this.values = values;
  }

  /** The same with one more value, in place of any of its type. */
  public <V> Injection with(Class<V> type, V value) {
    Map<Class<?>, Object> more = new HashMap<>(values);
    more.put(type, value);
    return new Injection(application, more);
  }

  Object create(Component component) {
    Optional<Constructor<?>> plain =
        application == null
            ? PlainConstructor.of(component.implementation())
                .filter(
                    found -> values.keySet().containsAll(Arrays.asList(found.getParameterTypes())))
            : Optional.empty();
    return plain.isPresent() ? call(plain.get()) : inject(component);
  }

  private Object call(Constructor<?> constructor) {
    try {
      return constructor.newInstance(
          Arrays.stream(constructor.getParameterTypes()).map(values::get).toArray());
    } catch (InvocationTargetException e) {
      throw thrownByConstructor(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot call " + constructor, e);
    }
  }

  private Object inject(Component component) {
    Module own =
        binder -> {
          binder.bind(component.implementation());
          values.forEach((type, value) -> bind(binder, type, value));
        };
    try {
      return (application == null
              ? Guice.createInjector(own)
              : application.createChildInjector(own))
          .getInstance(component.implementation());
    } catch (ProvisionException e) {
      throw thrownByConstructor(e);
    } catch (CreationException e) {
      throw new BadInputException(
          "'"
              + component.name()
              + "' cannot be built: "
              + e.getErrorMessages().stream()
                  .map(Message::getMessage)
                  .collect(Collectors.joining(" "))
              + " Its @Inject constructor may ask only for what its SPI lists.",
          e);
    }
  }

  @SuppressWarnings("unchecked") // Each value came with its type, which may be a primitive one.
  private static <V> void bind(Binder binder, Class<V> type, Object value) {
    binder.bind(type).toInstance((V) value);
  }

  /** What the constructor threw says more than any account of it. */
  private static RuntimeException thrownByConstructor(Exception account) {
    if (account.getCause() instanceof Error error) {
      throw error;
    }
    return account.getCause() instanceof RuntimeException thrown
        ? thrown
        : new IllegalStateException(account);
  }
}
