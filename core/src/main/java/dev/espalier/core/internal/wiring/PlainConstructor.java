package dev.espalier.core.internal.wiring;

import jakarta.inject.Inject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the constructor of a class for which Guice would do no more than call it. */
final class PlainConstructor {
  private PlainConstructor() {}

  /** Empty if the class has qualified or generic arguments, injected members, or any fault. */
  static Optional<Constructor<?>> of(Class<?> type) {
    List<Constructor<?>> marked =
        Stream.of(type.getDeclaredConstructors()).filter(PlainConstructor::isInjected).toList();
    if (marked.size() != 1
        || Modifier.isAbstract(type.getModifiers())
        || hasInjectedMembers(type)) {
      return Optional.empty();
    }
    Constructor<?> constructor = marked.get(0);
    boolean plain =
        constructor.isAnnotationPresent(Inject.class)
            && Arrays.equals(
                constructor.getGenericParameterTypes(), constructor.getParameterTypes())
            && Stream.of(constructor.getParameterAnnotations()).allMatch(each -> each.length == 0);
    return plain && constructor.trySetAccessible() ? Optional.of(constructor) : Optional.empty();
  }

  private static boolean hasInjectedMembers(Class<?> type) {
    for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
      if (Stream.of(each.getDeclaredFields()).anyMatch(PlainConstructor::isInjected)
          || Stream.of(each.getDeclaredMethods()).anyMatch(PlainConstructor::isInjected)) {
        return true;
      }
    }
    return false;
  }

  /** By Jakarta's annotation or by Guice's own. */
  private static boolean isInjected(AnnotatedElement member) {
    return member.isAnnotationPresent(Inject.class)
        || member.isAnnotationPresent(com.google.inject.Inject.class);
  }
}
