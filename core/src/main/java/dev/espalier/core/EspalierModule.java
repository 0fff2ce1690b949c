package dev.espalier.core;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Provides;
import com.google.inject.multibindings.Multibinder;
import dev.espalier.api.Plugin;
import jakarta.inject.Singleton;
import java.util.Set;

/**
 * Binds {@link Espalier} in an application's own injector. Components may then ask for that
 * injector's bindings, and the application may add to a {@link Multibinder} of {@link Plugin}.
 */
public final class EspalierModule extends AbstractModule {
  private final Espalier.Builder builder;

  public EspalierModule() {
    this(Espalier.builder());
  }

  public EspalierModule(Espalier.Builder builder) {
    this.builder = builder;
  }

  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Plugin.class);
  }

  @Provides
  @Singleton
  Espalier espalier(Injector injector, Set<Plugin> plugins) {
    return builder.build(injector, plugins);
  }
}
