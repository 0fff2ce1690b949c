package org.example.plugin;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Names this jar's components. */
public final class ExamplePlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("norm-rnn", NormRnn.class, "Elman's network with layer normalisation."),
        Component.of("tree-rnn", TreeRnn.class, "One layer over a phrase's two children."),
        Component.of("gaps", GapParser.class, "Splits each phrase at its widest gap."),
        Component.of("grade", GradeTask.class, "Gives each text a number.")
            .withOptions(GradeTask.Options.class)
            .withDefault("grade.pooling", "last")
            .withDefault("train.rate", "0.01"),
        Component.of("grade-sample", GradeSample.class, "Short texts, graded by their words."));
  }
}
