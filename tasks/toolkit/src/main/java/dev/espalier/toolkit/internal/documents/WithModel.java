package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import java.util.function.UnaryOperator;

/** The same components, as if the user had chosen another model. */
record WithModel(Components all, String model) implements Components {
  @Override
  public <T> T create(Class<T> kind, String name, String path, Shape shape) {
    return all.create(kind, name, path, shape);
  }

  @Override
  public boolean offers(Class<?> kind, String name) {
    return all.offers(kind, name);
  }

  @Override
  public <V> Components with(Class<V> type, V value) {
    return new WithModel(all.with(type, value), model);
  }

  @Override
  public Components declaring(UnaryOperator<Parameters> change) {
    return new WithModel(all.declaring(change), model);
  }
}
