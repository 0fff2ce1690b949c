package dev.espalier.architecture;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import dev.espalier.api.Option;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Set;
import java.util.stream.Stream;

/** Some code reads each component of an option record, beyond what the compiler writes for it. */
final class ReadEveryOption extends ArchCondition<JavaClass> {
  private static final Set<String> GENERATED = Set.of("<init>", "equals", "hashCode", "toString");

  ReadEveryOption() {
    super("have no option that nobody reads");
  }

  @Override
  public void check(JavaClass type, ConditionEvents events) {
    if (!type.isRecord()) {
      return;
    }
    for (RecordComponent component : components(type)) {
      JavaField field = type.getField(component.getName());
      if (component.isAnnotationPresent(Option.class) && !isRead(type, field)) {
        events.add(SimpleConditionEvent.violated(field, field.getFullName() + " is never read"));
      }
    }
  }

  /**
   * ArchUnit does not see a record's components, so the class is loaded from where it was found.
   */
  private static RecordComponent[] components(JavaClass type) {
    String file = type.getSource().orElseThrow().getUri().toString();
    String root = file.substring(0, file.length() - (type.getName() + ".class").length());
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {URI.create(root).toURL()}, Option.class.getClassLoader())) {
      return loader.loadClass(type.getName()).getRecordComponents();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("cannot load " + type, e);
    }
  }

  private static boolean isRead(JavaClass type, JavaField field) {
    Stream<JavaAccess<?>> calls =
        Stream.concat(Stream.of(type), type.getAllRawInterfaces().stream())
            .flatMap(owner -> owner.tryGetMethod(field.getName()).stream())
            .flatMap(accessor -> accessor.getAccessesToSelf().stream());
    Stream<JavaAccess<?>> uses = Stream.concat(field.getAccessesToSelf().stream(), calls);
    return uses.anyMatch(
        use ->
            !use.getOriginOwner().equals(type)
                || !(GENERATED.contains(use.getOrigin().getName())
                    || use.getOrigin().getName().equals(field.getName())));
  }
}
