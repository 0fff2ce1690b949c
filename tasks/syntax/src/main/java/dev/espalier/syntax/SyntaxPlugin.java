package dev.espalier.syntax;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import dev.espalier.syntax.internal.annotate.AnnotateTask;
import dev.espalier.syntax.internal.bracket.BracketTask;
import dev.espalier.syntax.internal.parse.ParseTask;
import dev.espalier.syntax.internal.tag.CopyGenerator;
import dev.espalier.syntax.internal.tag.TagTask;
import dev.espalier.syntax.internal.treelabel.TreeLabelTask;
import java.util.List;

/** Adds the tasks on tags and trees. */
public final class SyntaxPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        TagTask.component(),
        CopyGenerator.component(),
        ParseTask.component(),
        AnnotateTask.component(),
        BracketTask.component(),
        TreeLabelTask.component());
  }
}
