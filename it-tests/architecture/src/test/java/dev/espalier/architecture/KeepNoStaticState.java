package dev.espalier.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;

/** Static fields are final, and hold nothing that is made to be changed. */
final class KeepNoStaticState extends ArchCondition<JavaClass> {
  private static final List<Class<?>> CHANGING =
      List.of(ThreadLocal.class, RandomGenerator.class, Appendable.class, BitSet.class);

  KeepNoStaticState() {
    super("keep no mutable static state");
  }

  @Override
  public void check(JavaClass type, ConditionEvents events) {
    for (JavaField field : type.getFields()) {
      if (isMutableStatic(field)) {
        events.add(SimpleConditionEvent.violated(field, field.getDescription() + " can change"));
      }
    }
    // A field's type does not tell List.of() from new ArrayList<>(), but its initialiser does.
    for (JavaConstructorCall call :
        type.getStaticInitializer()
            .map(JavaCodeUnit::getConstructorCallsFromSelf)
            .orElse(Set.of())) {
      JavaClass made = call.getTargetOwner();
      if (made.isAssignableTo(Collection.class) || made.isAssignableTo(Map.class)) {
        events.add(SimpleConditionEvent.violated(call, call.getDescription()));
      }
    }
  }

  private static boolean isMutableStatic(JavaField field) {
    Set<JavaModifier> modifiers = field.getModifiers();
    if (!modifiers.contains(JavaModifier.STATIC) || modifiers.contains(JavaModifier.SYNTHETIC)) {
      return false;
    }
    JavaClass held = field.getRawType();
    return !modifiers.contains(JavaModifier.FINAL)
        || (held.isArray() && !modifiers.contains(JavaModifier.PRIVATE))
        || held.getPackageName().equals("java.util.concurrent.atomic")
        || CHANGING.stream().anyMatch(held::isAssignableTo);
  }
}
