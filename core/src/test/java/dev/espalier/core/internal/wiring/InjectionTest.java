package dev.espalier.core.internal.wiring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.Shape;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Provider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Whatever needs more than a call of its constructor still gets it from Guice. */
class InjectionTest {
  private static final Shape SHAPE = new Shape(2, 3);

  record Plain(Shape shape) {
    @Inject
    Plain {}
  }

  record Indirect(Plain helper, Provider<Shape> later) {
    @Inject
    Indirect {}
  }

  static class Parent {
    @Nullable Shape given;

    @Inject
    void give(Shape shape) {
      given = shape;
    }
  }

  static final class Child extends Parent {
    @Inject
    Child() {}
  }

  record Qualified(Shape shape) {
    @Inject
    Qualified(@Named("other") Shape shape) {
      this.shape = shape;
    }
  }

  @Test
  void onlyAPlainConstructorIsCalledDirectly() {
    assertThat(PlainConstructor.of(Plain.class)).isPresent();
    assertThat(create(Plain.class).shape()).isSameAs(SHAPE);
    assertThat(create(Indirect.class).helper().shape()).isSameAs(SHAPE);
    assertThat(create(Indirect.class).later().get()).isSameAs(SHAPE);
    assertThat(create(Child.class).given).isSameAs(SHAPE);
    assertThatThrownBy(() -> create(Qualified.class))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot be built");
  }

  private static <T> T create(Class<T> type) {
    return type.cast(
        new Injection(null).with(Shape.class, SHAPE).create(Component.of("part", type, "A part.")));
  }
}
